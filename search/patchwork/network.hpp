#pragma once

#include <vector>

#include "search/prices/prices.hpp"

namespace dominomax {

/// An instance with its prices, as a patchwork sees it: choose items that meet the demands of the
/// sites, to waste little.
struct Network {
  struct Item {
    std::vector<int> sites;
    Cost excess = 0;

    friend bool operator==(const Item&, const Item&) = default;
  };
  std::vector<Cost> prices;  ///< A site that is taken k times wastes 1 − k times its price.
  std::vector<Item> items;
  std::vector<int> turns;  ///< When the order of the grid comes to each site.
  std::vector<Demand> demands{};

  /// Its sites are those of the grid in row order, and its items are `grid.placements()`.
  /// With a motion, it has the packings which that keeps: a site is then an orbit of sites, and an
  /// item one of placements. No placement may share a site with an image of it.
  static Network of(const Instance& instance, const Grid& grid, const Prices& prices,
                    const Instance::Motion* motion = nullptr);

  /// For two networks of one part, whose sites have the same demands.
  [[nodiscard]] bool is_like(const Network& other) const {
    return prices == other.prices && items == other.items && turns == other.turns;
  }
};

}  // namespace dominomax
