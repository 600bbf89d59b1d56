#include "search/prices/root_prices.hpp"

#include <cmath>
#include <utility>

#include "search/prices/relaxation.hpp"

namespace dominomax {

// The iterations start from even prices and move no further than they must. So they end inside
// the optimal face, not at a vertex, which would leave many points free of charge and prune less.
Prices root_prices(const Grid& grid, int lower, const ShouldStop& stop) {
  constexpr int kSteps = 400;
  constexpr int kMaxRuns = 150;
  const double tolerance = 0.001 + 2e-6 * grid.size();
  const std::vector<Symmetry> symmetries = symmetries_of(grid.dominoes());
  Prices best = Prices::uniform(grid);
  Relaxation lp(grid);
  for (int run = 0; run < kMaxRuns && best.upper_bound() > lower && !stop(); ++run) {
    lp.iterate(kSteps, kSteps, stop);
    Prices prices = lp.prices().averaged(grid, symmetries);
    const double gap = std::abs(static_cast<double>(prices.total()) / kScale - lp.estimate());
    if (prices.total() < best.total()) best = std::move(prices);
    if (gap < tolerance) break;
  }
  return best;
}

}  // namespace dominomax
