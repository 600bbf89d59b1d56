#include "search/prices/root_prices.hpp"

#include <cmath>
#include <utility>

#include "common/tuning.hpp"
#include "search/prices/relaxation.hpp"

namespace dominomax {

namespace {

enum class Care : std::uint8_t { kRough, kWorking, kFull };

// The iterations start from even prices and move no further than they must. So they end inside
// the optimal face, not at a vertex, which would leave many points free of charge and prune less.
RoughPrices prices_toward(const Grid& grid, int lower, Care care, const ShouldStop& stop) {
  const double tolerance = tuning::kRootTolerance + tuning::kRootTolerancePerPoint * grid.size();
  const std::vector<Symmetry> symmetries = symmetries_of(grid.placements());
  Prices best = Prices::uniform(grid);
  Relaxation lp(grid);
  double before = 0;
  for (int run = 0; run < tuning::kMostRootRuns; ++run) {
    if (best.upper_bound() <= lower || stop()) return {std::move(best), false};
    lp.iterate(tuning::kRootRunSteps, tuning::kRootRunSteps, stop);
    Prices prices = lp.prices().averaged(grid, symmetries);
    const double gap = std::abs(static_cast<double>(prices.total()) / kScale - lp.estimate());
    if (prices.total() < best.total()) best = std::move(prices);
    // Where the LP is weak, its last digits do nothing for a search.
    const bool may_be_loose = care == Care::kWorking && !grid.is_of_dominoes() && lower > 0;
    const double looseness =
        may_be_loose ? (lp.estimate() - lower - 1) / tuning::kLoosePriceOdds : 0;
    if (gap < std::max(tolerance, looseness)) break;
    // The estimate settles long before the prices do.
    const double drift = std::abs(lp.estimate() - std::exchange(before, lp.estimate()));
    if (care == Care::kRough && lp.estimate() - tuning::kDrifts * drift > lower + 1)
      return {std::move(best), false};
  }
  return {std::move(best), !stop()};
}

}  // namespace

Prices root_prices(const Grid& grid, int lower, const ShouldStop& stop) {
  return prices_toward(grid, lower, Care::kFull, stop).prices;
}

Prices working_prices(const Grid& grid, int lower, const ShouldStop& stop) {
  return prices_toward(grid, lower, Care::kWorking, stop).prices;
}

RoughPrices rough_prices(const Grid& grid, int lower, const ShouldStop& stop) {
  return prices_toward(grid, lower, Care::kRough, stop);
}

}  // namespace dominomax
