#pragma once

#include <vector>

#include "search/prices/prices.hpp"

namespace dominomax {

/// An instance with its prices, as a patchwork sees it: choose items that share no site, to waste
/// little.
struct Network {
  struct Item {
    std::vector<int> sites;
    Cost excess = 0;

    friend bool operator==(const Item&, const Item&) = default;
  };
  std::vector<Cost> prices;  ///< What each site wastes if it stays bare.
  std::vector<Item> items;
  std::vector<int> turns;  ///< When the order of the grid comes to each site.

  /// Its sites are those of the grid in row order, and its items are `grid.placements()`.
  /// With a motion, it has the packings which that keeps: a site is then an orbit of sites, and an
  /// item one of placements. No placement may share a site with an image of it.
  static Network of(const Instance& instance, const Grid& grid, const Prices& prices,
                    const Instance::Motion* motion = nullptr);

  friend bool operator==(const Network&, const Network&) = default;
};

}  // namespace dominomax
