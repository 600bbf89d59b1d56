#include "search/finders/region.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <vector>

#include "common/tuning.hpp"
#include "search/bounds/bounds.hpp"
#include "search/prices/relaxation.hpp"
#include "search/sweep/beam.hpp"

namespace dominomax {
namespace {

/// The sites that some placements hold.
class Taken {
 public:
  Taken(const Instance& instance, const Selection& packing)
      : instance_(&instance), taken_(instance.sites) {
    for (const int placement : packing) take(placement);
  }

  void take(int placement) {
    instance_->for_each_site(placement, [&](int site) { taken_[site] = 1; });
  }

  [[nodiscard]] bool fits(int placement) const {
    int taken = 0;
    instance_->for_each_site(placement, [&](int site) { taken += taken_[site]; });
    return taken == 0;
  }

 private:
  const Instance* instance_;
  std::vector<std::uint8_t> taken_;
};

}  // namespace

Selection room_beside(const Instance& instance, const Selection& some, const Selection& fixed) {
  const Taken taken(instance, fixed);
  Selection room;
  std::ranges::copy_if(some, std::back_inserter(room), [&](int each) { return taken.fits(each); });
  return room;
}

Selection greedy(const Instance& instance, Selection start) {
  Taken taken(instance, start);
  for (const int placement : instance.all()) {
    if (!taken.fits(placement)) continue;
    taken.take(placement);
    start.push_back(placement);
  }
  return start;
}

std::optional<Selection> complete(const Instance& instance, const Selection& some, Selection fixed,
                                  int at_least, Refill refill, Random& random, const Meter& meter) {
  const bool reprices = refill.effort > 0;
  // A beam favours the end where it starts, so start from any corner.
  const Place facing{2 * random.below(2) - 1, 2 * random.below(2) - 1};
  Grid grid(instance, room_beside(instance, some, fixed),
            reprices ? Order::kRows : Order::kNarrowest, facing);
  Relaxation lp(grid);
  const int steps = tuning.least_iterations / 2 + tuning.iterations_for_bit * grid.span();
  lp.iterate(reprices ? 2 * steps : steps, tuning.lp_run_steps, meter);
  meter.spend(static_cast<Ticks>(instance.placements.size()));
  Prices prices = lp.prices();

  const int wanted = at_least - static_cast<int>(fixed.size());
  if (wanted > prices.upper_bound()) return std::nullopt;
  const int target = std::max(wanted, lowest_target(prices));
  // The cheap beams walk among equal packings, and dominance would pull every placement one way.
  const Rules rules{.mirror = false, .repricing = reprices, .dominance = reprices};
  const SweepSetup setup(std::move(grid), std::move(prices), target, rules);

  const auto filling = beam(setup, {refill.width, usual_bounds(), refill.effort}, random, meter);
  if (!filling) return std::nullopt;
  fixed.insert(fixed.end(), filling->begin(), filling->end());
  return fixed;
}

}  // namespace dominomax
