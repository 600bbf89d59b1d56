#include "search/finders/region.hpp"

#include <algorithm>
#include <utility>

#include "common/board.hpp"
#include "common/symmetry.hpp"
#include "common/tuning.hpp"
#include "search/prices/relaxation.hpp"

namespace dominomax {
namespace {

constexpr int kPoints = kMaxSide + 1;

/// The points that bricks hold.
class Taken {
 public:
  explicit Taken(const Packing& packing) {
    for (const Domino& domino : packing) take(domino);
  }
  void take(const Domino& domino) {
    for (const Place point : domino.brick()) taken_[point.row * kPoints + point.col] = 1;
  }
  [[nodiscard]] bool fits(const Domino& domino) const {
    return std::ranges::none_of(
        domino.brick(), [&](Place point) { return taken_[point.row * kPoints + point.col] != 0; });
  }

 private:
  std::vector<std::uint8_t> taken_ = std::vector<std::uint8_t>(std::size_t{kPoints} * kPoints);
};

}  // namespace

std::vector<Domino> room_beside(std::span<const Domino> all, const Packing& fixed) {
  const Taken taken(fixed);
  std::vector<Domino> room;
  std::ranges::copy_if(all, std::back_inserter(room), [&](auto d) { return taken.fits(d); });
  return room;
}

Packing greedy(std::span<const Domino> all, Packing start) {
  Taken taken(start);
  for (const Domino& domino : all) {
    if (!taken.fits(domino)) continue;
    taken.take(domino);
    start.push_back(domino);
  }
  return start;
}

std::optional<Packing> complete(std::span<const Domino> all, Packing fixed, int at_least,
                                const BeamSettings& settings, Random& random,
                                const ShouldStop& stop) {
  // A beam favours the end where it starts, so start from any corner. A flip undoes itself.
  const Symmetry flip{
      {0, 0}, {kMaxSide, kMaxSide}, false, random.below(2) == 0, random.below(2) == 0};
  std::vector<Domino> room = room_beside(all, fixed);
  for (Domino& domino : room) domino = flip(domino);

  Grid grid(room, settings.order);
  Relaxation lp(grid);
  const int steps_per_bit =
      settings.repricing_effort > 0 ? tuning::kWideBeamStepsPerBit : tuning::kNarrowBeamStepsPerBit;
  lp.iterate(tuning::kBeamSteps + steps_per_bit * grid.span(), tuning::kBeamRunSteps, stop);
  Prices prices = lp.prices();
  const int wanted = at_least - static_cast<int>(fixed.size());
  if (wanted > prices.upper_bound()) return std::nullopt;

  const int target =
      std::max(wanted, prices.upper_bound() - static_cast<int>(kMaxSlack / kScale) + 1);
  // The cheap beams walk among equal packings, and dominance would pull every brick one way.
  const Rules rules{.mirror = false, .dominance = settings.repricing_effort > 0};
  const Course course(std::move(grid), std::move(prices), target, rules);
  const std::optional<Packing> filling = beam(course, settings, random, stop);
  if (!filling) return std::nullopt;
  for (const Domino& domino : *filling) fixed.push_back(flip(domino));
  return fixed;
}

}  // namespace dominomax
