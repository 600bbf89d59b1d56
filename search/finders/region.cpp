#include "search/finders/region.hpp"

#include <algorithm>
#include <utility>

#include "common/board.hpp"
#include "common/symmetry.hpp"
#include "common/tuning.hpp"
#include "search/prices/relaxation.hpp"

namespace dominomax {
namespace {

/// The sites that some placements hold.
class Taken {
 public:
  Taken(std::span<const Placement> all, const Packing& packing)
      : side_(kMaxSide * (all.empty() ? 2 : all.front().form.site_scale()) + 1),
        taken_(side_ * side_) {
    for (const Placement& placement : packing) take(placement);
  }
  void take(const Placement& placement) {
    placement.for_each_site([&](Place site) { taken_[site.row * side_ + site.col] = 1; });
  }
  [[nodiscard]] bool fits(const Placement& placement) const {
    int taken = 0;
    placement.for_each_site([&](Place site) { taken += taken_[site.row * side_ + site.col]; });
    return taken == 0;
  }

 private:
  std::size_t side_;
  std::vector<std::uint8_t> taken_;
};

}  // namespace

std::vector<Placement> room_beside(std::span<const Placement> all, const Packing& fixed) {
  const Taken taken(all, fixed);
  std::vector<Placement> room;
  std::ranges::copy_if(all, std::back_inserter(room), [&](auto d) { return taken.fits(d); });
  return room;
}

Packing greedy(std::span<const Placement> all, Packing start) {
  Taken taken(all, start);
  for (const Placement& placement : all) {
    if (!taken.fits(placement)) continue;
    taken.take(placement);
    start.push_back(placement);
  }
  return start;
}

std::optional<Packing> complete(std::span<const Placement> all, Packing fixed, int at_least,
                                const BeamSettings& settings, Random& random,
                                const ShouldStop& stop) {
  // A beam favours the end where it starts, so start from any corner. A flip undoes itself.
  const Symmetry flip{
      {0, 0}, {kMaxSide, kMaxSide}, false, random.below(2) == 0, random.below(2) == 0};
  std::vector<Placement> room = room_beside(all, fixed);
  for (Placement& placement : room) placement = flip(placement);

  Grid grid(room, settings.order);
  Relaxation lp(grid);
  const int steps_per_bit =
      settings.repricing_effort > 0 ? tuning::kWideBeamStepsPerBit : tuning::kNarrowBeamStepsPerBit;
  lp.iterate(tuning::kBeamSteps + steps_per_bit * grid.span(), tuning::kBeamRunSteps, stop);
  Prices prices = lp.prices();
  const int wanted = at_least - static_cast<int>(fixed.size());
  if (wanted > prices.upper_bound()) return std::nullopt;

  const int target = std::max(wanted, lowest_target(prices));
  // The cheap beams walk among equal packings, and dominance would pull every brick one way.
  const Rules rules{.mirror = false, .dominance = settings.repricing_effort > 0};
  const Course course(std::move(grid), std::move(prices), target, rules);
  const std::optional<Packing> filling = beam(course, settings, random, stop);
  if (!filling) return std::nullopt;
  for (const Placement& placement : *filling) fixed.push_back(flip(placement));
  return fixed;
}

}  // namespace dominomax
