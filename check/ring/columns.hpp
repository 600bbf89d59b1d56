#pragma once

#include <compare>
#include <optional>
#include <vector>

#include "check/geometry/instance.hpp"

namespace check {

/// Something that may be taken once. Its sites are numbered in the order of the sweep.
struct Item {
  std::vector<int> sites;
  Int worth = 0;
  std::pair<int, int> column{};  ///< Its side, and its position there.
};

/// What a column does to a frontier, with its sites numbered from 0. The first are those that come
/// from the column before.
struct Script {
  struct Step {
    std::vector<std::vector<int>>
        rivals;  ///< The sites of some items that all share an exclusive one.
    std::vector<int> done;

    auto operator<=>(const Step&) const = default;
  };

  std::vector<Demand> demands{};
  std::size_t inherited = 0;
  std::vector<Step> steps{};
  std::vector<int> handed_on{};

  auto operator<=>(const Script&) const = default;
};

struct Column {
  Script script;
  std::vector<Int> worths;

  auto operator<=>(const Column&) const = default;
};

/// All the columns of a sweep, each with its side and position.
struct Route {
  std::vector<Column> columns;
  std::vector<std::pair<int, int>> places;
};

/// With `sides` above zero, the last of those leads on to side 0. Empty if a needed site has no
/// item.
std::optional<Route> route_of(std::vector<Item> items, const std::vector<Demand>& demands,
                              int sides);

}  // namespace check
