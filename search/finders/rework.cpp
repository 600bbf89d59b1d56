#include "search/finders/rework.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>
#include <vector>

#include "common/board.hpp"
#include "common/tuning.hpp"
#include "search/finders/region.hpp"

namespace dominomax {
namespace {

constexpr BeamSettings kStripBeam{.width = tuning::kNarrowBeam};
constexpr std::array<Place, 8> kSides{
    {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}}};

/// The placements whose level, a linear function of their place, is from `low` to `high`.
struct Strip {
  Place normal;
  int low = 0;
  int high = 0;

  [[nodiscard]] int level(const Placement& d) const {
    return normal.row * d.row + normal.col * d.col;
  }

  /// The placements of `all` that could use the room that the strip leaves.
  [[nodiscard]] std::vector<Placement> near(std::span<const Placement> all) const {
    std::vector<Placement> found;
    std::ranges::copy_if(all, std::back_inserter(found), [&](const Placement& d) {
      const int reach = d.height() + d.width();
      return level(d) >= low - reach && level(d) <= high + reach;
    });
    return found;
  }
};

int width_in(tuning::Range widths, Random& random) {
  return random.between(widths.least, widths.most);
}

/// A strip through a random placement. The packing must not be empty.
Strip random_strip(const Packing& packing, Place normal, int width, Random& random) {
  Strip strip{normal};
  strip.low = strip.level(packing[random.below(static_cast<int>(packing.size()))]) - width / 2;
  strip.high = strip.low + width - 1;
  return strip;
}

Packing reworked(const Strip& strip, std::span<const Placement> all, Packing packing,
                 Random& random, const ShouldStop& stop) {
  Packing fixed = packing;
  std::erase_if(fixed, [&](const Placement& placement) {
    return strip.level(placement) >= strip.low && strip.level(placement) <= strip.high;
  });
  const int at_least = static_cast<int>(packing.size());
  return complete(strip.near(all), std::move(fixed), at_least, kStripBeam, random, stop)
      .value_or(std::move(packing));
}

/// Pulls `packing` apart by `shift` along a diagonal, to fill the longer board of `all`.
Packing pull_apart(std::span<const Placement> all, const Packing& packing, Place diagonal,
                   int shift, int tries, Random& random, const ShouldStop& stop) {
  Packing best = greedy(all, packing);
  for (int i = 0; i < tries && !stop(); ++i) {
    Strip strip = random_strip(packing, diagonal, width_in(tuning::kGapWidths, random), random);
    Packing fixed;
    for (const Placement& placement : packing) {
      if (strip.level(placement) < strip.low) fixed.push_back(placement);
      if (strip.level(placement) > strip.high) {
        fixed.push_back(placement.moved(shift * diagonal.row, shift * diagonal.col));
      }
    }
    strip.high += 2 * shift;
    const int at_least = static_cast<int>(best.size()) + 1;
    auto filled = complete(strip.near(all), std::move(fixed), at_least, kStripBeam, random, stop);
    if (filled) best = std::move(*filled);
  }
  return best;
}

}  // namespace

Packing rework_strips(std::span<const Placement> all, Packing packing, int tries, Random& random,
                      const ShouldStop& stop) {
  constexpr std::array<Place, 6> kNormals{{{1, 1}, {1, -1}, {1, 1}, {1, -1}, {1, 0}, {0, 1}}};
  for (int i = 0; i < tries && !packing.empty() && !stop(); ++i) {
    const Place normal = kNormals[random.below(kNormals.size())];
    const int width = normal.row * normal.col == 0 ? width_in(tuning::kStraightStripWidths, random)
                                                   : width_in(tuning::kDiagonalStripWidths, random);
    const Strip strip = random_strip(packing, normal, width, random);
    packing = reworked(strip, all, std::move(packing), random, stop);
  }
  return packing;
}

Packing rework_side(std::span<const Placement> all, const Packing& packing, int count,
                    const BeamSettings& settings, Random& random, const ShouldStop& stop) {
  const Strip side{kSides[random.below(kSides.size())]};
  Packing fixed = packing;
  std::ranges::sort(fixed, {}, [&](const Placement& d) { return std::pair(side.level(d), d); });
  fixed.resize(std::max<std::ptrdiff_t>(0, std::ssize(fixed) - count));
  const int at_least = static_cast<int>(packing.size());
  return complete(all, std::move(fixed), at_least, settings, random, stop).value_or(packing);
}

Packing rework_border(std::span<const Placement> all, Packing packing, int depth, Random& random,
                      const ShouldStop& stop) {
  for (const Place normal : kSides) {
    if (stop()) break;
    Strip strip{normal};
    const auto level = [&](const Placement& placement) { return strip.level(placement); };
    strip.low = level(std::ranges::min(all, {}, level));
    strip.high = strip.low + depth * (std::abs(normal.row) + std::abs(normal.col)) - 1;
    packing = reworked(strip, all, std::move(packing), random, stop);
  }
  return packing;
}

Packing stretch_diamond(int n, Packing packing, int tries, Random& random, const ShouldStop& stop) {
  // D_n sits at the top of the larger diamond. The board between is D_n slid down one side.
  const int shift = kStretch / 2;
  const int side = random.below(2) == 0 ? 1 : -1;
  for (Placement& placement : packing) placement = placement.moved(0, shift);
  const Board small = Board::diamond(n);
  Board between(n + kStretch, n + kStretch);
  for (const Placement& placement : small.dominoes()) {
    for (int step = 0; step <= shift; ++step) {
      for (const Place cell : placement.moved(step, shift + side * step).cells()) between.add(cell);
    }
  }
  packing = pull_apart(between.dominoes(), packing, {1, side}, shift, tries, random, stop);
  const std::vector<Placement> all = Board::diamond(n + kStretch).dominoes();
  return pull_apart(all, packing, {1, -side}, shift, tries, random, stop);
}

}  // namespace dominomax
