#pragma once

#include "search/grid.hpp"
#include "search/prices/prices.hpp"
#include "search/rules.hpp"

namespace dominomax {

/// Nearly the cheapest prices of a whole board, with all its symmetries. It ends early once they
/// prove that `lower` placements are the most. Stopped, it returns valid but dearer prices.
Prices root_prices(const Grid& grid, int lower, const ShouldStop& stop);

/// The same, but for other pieces than the domino only as exact as a search above `lower` needs.
Prices working_prices(const Grid& grid, int lower, const ShouldStop& stop);

struct RoughPrices {
  Prices prices;
  bool cheapest = false;  ///< Whether working_prices would do no better.
};

/// The same, but it also ends once it is clear that no prices prove `lower`.
RoughPrices rough_prices(const Grid& grid, int lower, const ShouldStop& stop);

}  // namespace dominomax
