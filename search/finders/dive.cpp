#include "search/finders/dive.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "search/finders/region.hpp"

namespace dominomax {
namespace {

constexpr int kStepsAfterFixing = 150;
constexpr float kNoise = 0.2F;
/// A brick that the LP uses this much is fixed at no risk.
constexpr float kSure = 0.95F;
/// How far the estimate of an unfinished LP may fall below the truth.
constexpr double kTolerance = 0.1;
/// A beam does better than the LP on the last bricks.
constexpr int kRest = 60;

}  // namespace

std::optional<Packing> dive(const Grid& grid, Relaxation lp, int at_least, Random& random,
                            const ShouldStop& stop) {
  std::vector<Brick> open = grid.bricks();
  Packing fixed;
  while (at_least - std::ssize(fixed) > kRest) {
    if (stop()) return std::nullopt;
    std::vector<std::pair<float, Brick>> ranked;
    ranked.reserve(open.size());
    for (const Brick brick : open) {
      ranked.emplace_back(lp.use(brick) * (1 + kNoise * random.fraction()), brick);
    }
    std::ranges::sort(ranked, std::greater{}, &std::pair<float, Brick>::first);
    int doubtful = 1 + at_least / 100;
    for (const auto& [rank, brick] : ranked) {
      if (!lp.allows(brick)) continue;
      if (lp.use(brick) < kSure && doubtful-- == 0) break;
      fixed.push_back(grid.domino(brick));
      lp.fix(brick);
    }
    std::erase_if(open, [&](Brick brick) { return !lp.allows(brick); });
    lp.iterate(kStepsAfterFixing, kStepsAfterFixing, stop);
    const double hope = lp.estimate() + static_cast<double>(fixed.size()) + kTolerance;
    if (hope < at_least || (open.empty() && std::ssize(fixed) < at_least)) return std::nullopt;
  }
  return complete(grid.dominoes(), std::move(fixed), at_least, {.width = 500}, random, stop);
}

}  // namespace dominomax
