#include "search/prices/root_prices.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/tuning.hpp"
#include "search/prices/relaxation.hpp"
#include "search/prices/sparse_relaxation.hpp"

namespace dominomax {

namespace {

// The iterations start from even prices and move no further than they must. So they end inside
// the optimal face, not at a vertex, which would leave many sites free of charge and prune less.
template <class Lp>
RootPrices prices_by(Lp lp, const Instance& instance, const Grid& grid, const Meter& meter,
                     int lower, Care care) {
  Prices best = Prices::uniform(grid);
  double before = 0;
  for (int run = 0; run < tuning.lp_most_runs; ++run) {
    if (best.upper_bound() <= lower || meter.stopped()) return {std::move(best), false};
    lp.iterate(tuning.lp_run_steps, tuning.lp_run_steps, meter);
    Prices prices = lp.prices().averaged(grid, instance);
    const double gap = std::abs(
        static_cast<double>(prices.total()) / static_cast<double>(grid.scale()) - lp.estimate());
    if (prices.total() < best.total()) best = std::move(prices);

    // Where the LP is weak, its last digits do nothing for a search.
    const double open =
        care == Care::kWorking && lower > grid.least_worth() ? lp.estimate() - lower - 1 : 0;
    if (gap < std::max(tuning.lp_tolerance * grid.size(), tuning.lp_looseness * open)) break;

    // The estimate settles long before the prices do.
    const double drift = std::abs(lp.estimate() - std::exchange(before, lp.estimate()));
    if (care == Care::kRough && lp.estimate() - tuning.lp_drifts * drift > lower + 1)
      return {std::move(best), false};
  }
  return {std::move(best), !meter.stopped()};
}

}  // namespace

RootPrices root_prices(const Instance& instance, const Grid& grid, const Meter& meter, int lower,
                       Care care) {
  return grid.is_regular() ? prices_by(Relaxation(grid), instance, grid, meter, lower, care)
                           : prices_by(SparseRelaxation(grid), instance, grid, meter, lower, care);
}

}  // namespace dominomax
