#pragma once

#include <compare>
#include <optional>
#include <vector>

#include "common/instance.hpp"

/// Problems that are long and narrow, but need not be straight: a strip, a ring round a board, or a
/// small torus. A `Grid` cannot hold them, since their placements are no shifts of a few forms.
namespace dominomax::chain {

/// A placement, or several that are taken together.
struct Item {
  int number = 0;  ///< The caller's.
  Cost worth = 0;
  std::vector<int> sites;  ///< Rising.
  /// Neighbours with the same two make a column.
  int side = 0;
  int position = 0;
};

/// Items, in the order in which they are decided.
struct Chain {
  std::vector<Demand> demands;
  std::vector<Item> items;
  /// If the last side leads on to side 0, their number. That is at least 3.
  int sides_round = 0;

  /// Joins the ends. A site that is taken exactly once becomes two, one for each half of that
  /// demand, so that one state is at least as good as all others.
  void close(int sides);
};

/// What a column does to a frontier. Its sites are numbered from 0, so columns that are shifts of
/// each other have equal letters.
struct Letter {
  struct Step {
    std::vector<std::vector<int>> moves;  ///< The sites of each item. They are all rivals.
    std::vector<int> closing;             ///< The sites that no later step has.

    friend auto operator<=>(const Step&, const Step&) = default;
  };

  int open = 0;  ///< The first so many sites come from the column before.
  std::vector<Demand> demands{};
  std::vector<Step> steps{};
  std::vector<int> passed{};  ///< The sites that the next column gets, in its order.

  friend auto operator<=>(const Letter&, const Letter&) = default;
};

struct Column {
  Letter letter;
  std::vector<int> sites;  ///< The chain's number of each.
  int first_item = 0;      ///< Its moves are the items from there on.
};

/// Empty if no item takes some site that is needed.
std::optional<std::vector<Column>> columns_of(const Chain& chain);

}  // namespace dominomax::chain
