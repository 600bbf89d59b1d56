#pragma once

#include <vector>

#include "common/symmetry.hpp"
#include "search/prices/prices.hpp"

namespace dominomax {

/// A packing problem with no geometry: choose items that share no point, to waste little.
struct Network {
  struct Item {
    std::vector<int> points;
    Cost excess = 0;

    friend bool operator==(const Item&, const Item&) = default;
  };
  std::vector<Cost> prices;  ///< What each point wastes if it stays bare.
  std::vector<Item> items;
  std::vector<int> turns;  ///< When the order of the grid comes to each point.

  /// Its points are those of the grid in row order, and its items are `grid.bricks()`.
  static Network of(const Grid& grid, const Prices& prices);
  /// The packings that `motion` keeps. A point is an orbit of points, and an item one of bricks.
  static Network fixed_by(const Symmetry& motion, const Grid& grid, const Prices& prices);

  friend bool operator==(const Network&, const Network&) = default;
};

}  // namespace dominomax
