#include "search/finders/dive.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "common/tuning.hpp"
#include "search/finders/region.hpp"

namespace dominomax {

std::optional<Packing> dive(const Grid& grid, Relaxation lp, int at_least, Random& random,
                            const ShouldStop& stop) {
  std::vector<Brick> open = grid.bricks();
  Packing fixed;
  while (at_least - std::ssize(fixed) > tuning::kLeftToBeam) {
    if (stop()) return std::nullopt;
    std::vector<std::pair<float, Brick>> ranked;
    ranked.reserve(open.size());
    for (const Brick brick : open) {
      ranked.emplace_back(lp.use(brick) * (1 + tuning::kDiveNoise * random.fraction()), brick);
    }
    std::ranges::sort(ranked, std::greater{}, &std::pair<float, Brick>::first);
    int doubtful = 1 + at_least / tuning::kDominoesToADoubt;
    for (const auto& [rank, brick] : ranked) {
      if (!lp.allows(brick)) continue;
      if (lp.use(brick) < tuning::kSureUse && doubtful-- == 0) break;
      fixed.push_back(grid.placement(brick));
      lp.fix(brick);
    }
    std::erase_if(open, [&](Brick brick) { return !lp.allows(brick); });
    lp.iterate(tuning::kStepsAfterFixing, tuning::kStepsAfterFixing, stop);
    const double hope = lp.estimate() + static_cast<double>(fixed.size()) + tuning::kDiveTolerance;
    if (hope < at_least || (open.empty() && std::ssize(fixed) < at_least)) return std::nullopt;
  }
  return complete(grid.placements(), std::move(fixed), at_least, {.width = tuning::kNarrowBeam},
                  random, stop);
}

}  // namespace dominomax
