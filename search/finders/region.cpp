#include "search/finders/region.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <vector>

#include "common/tuning.hpp"
#include "search/bounds/bounds.hpp"
#include "search/prices/relaxation.hpp"
#include "search/prices/sparse_relaxation.hpp"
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

  [[nodiscard]] bool has(int site) const { return taken_[site] != 0; }

  /// How many free sites a placement would take. Zero if it does not fit.
  [[nodiscard]] int news_of(int placement) const {
    int news = 0;
    bool fits = true;
    instance_->for_each_site(placement, [&](int site) {
      fits = fits && !(has(site) && is_exclusive(instance_->demand(site)));
      news += has(site) || instance_->demand(site) == Demand::kNone ? 0 : 1;
    });
    return fits ? news : 0;
  }

 private:
  const Instance* instance_;
  std::vector<std::uint8_t> taken_;
};

/// What is left to do beside some placements: their sites demand nothing more.
Instance beside(Instance instance, const Selection& fixed) {
  for (const int placement : fixed)
    instance.for_each_site(placement, [&](int site) { instance.demands[site] = Demand::kNone; });
  return instance;
}

template <class Lp>
Prices quick_prices(Lp lp, int steps, const Meter& meter) {
  lp.iterate(steps, tuning.lp_run_steps, meter);
  return lp.prices();
}

}  // namespace

Selection room_beside(const Instance& instance, const Selection& some, const Selection& fixed) {
  const Taken taken(instance, fixed);
  Selection room;
  std::ranges::copy_if(some, std::back_inserter(room),
                       [&](int each) { return taken.news_of(each) > 0; });
  return room;
}

Selection greedy(const Instance& instance, Selection start) {
  Taken taken(instance, start);
  std::vector<Selection> on_site(instance.demands.size());
  for (const int placement : instance.is_regular() ? Selection() : instance.all())
    instance.for_each_site(placement, [&](int site) { on_site[site].push_back(placement); });
  for (int site = 0; site < std::ssize(on_site); ++site) {
    if (!is_needed(instance.demand(site)) || taken.has(site)) continue;
    const auto merit = [&](int each) {
      return taken.news_of(each) / std::max(1.0, -1.0 * instance.worth(each));
    };
    const auto best = std::ranges::max_element(on_site[site], {}, merit);
    if (best == on_site[site].end() || merit(*best) == 0) return {};
    taken.take(start.emplace_back(*best));
  }
  for (const int placement : instance.all()) {
    if (instance.worth(placement) > 0 && taken.news_of(placement) > 0)
      taken.take(start.emplace_back(placement));
  }
  return start;
}

std::optional<Selection> complete(const Instance& instance, const Selection& some, Selection fixed,
                                  int at_least, Refill refill, Random& random, const Meter& meter) {
  const bool reprices = refill.effort > 0;
  // A beam favours the end where it starts, so start from any corner.
  const Place facing{2 * random.below(2) - 1, 2 * random.below(2) - 1};
  const Selection room = room_beside(instance, some, fixed);
  const Order order = reprices ? Order::kRows : Order::kNarrowest;
  Grid grid = instance.is_regular() ? Grid(instance, room, order, facing)
                                    : Grid(beside(instance, fixed), room, order, facing);
  if (!can_be_swept(grid)) return std::nullopt;
  const int steps = tuning.least_iterations / 2 + tuning.iterations_for_bit * grid.span();
  Prices prices = grid.is_regular()
                      ? quick_prices(Relaxation(grid), reprices ? 2 * steps : steps, meter)
                      : quick_prices(SparseRelaxation(grid), tuning.lp_run_steps, meter);
  meter.spend(static_cast<Ticks>(instance.placements.size()));
  int wanted = at_least;
  for (const int placement : fixed) wanted -= instance.worth(placement);
  if (wanted > prices.upper_bound()) return std::nullopt;
  const int target = std::max(wanted, lowest_target(grid, prices));

  // The cheap beams walk among equal packings, and dominance would pull every placement one way.
  const Rules rules{.mirror = false, .repricing = reprices, .dominance = reprices};
  const SweepSetup setup(std::move(grid), std::move(prices), target, rules);

  const auto filling = beam(setup, {refill.width, usual_bounds(), refill.effort}, random, meter);
  if (!filling) return std::nullopt;
  fixed.insert(fixed.end(), filling->begin(), filling->end());
  return fixed;
}

}  // namespace dominomax
