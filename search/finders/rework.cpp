#include "search/finders/rework.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "common/tuning.hpp"

namespace dominomax {
namespace {

constexpr std::array<Place, 8> kSides{
    {{1, 0}, {0, 1}, {1, 1}, {1, -1}, {-1, 0}, {0, -1}, {-1, 1}, {-1, -1}}};

/// The placements whose level, a linear function of their place, is from `low` to `high`.
struct Strip {
  const Instance* instance;
  Place normal;
  int low = 0;
  int high = 0;

  [[nodiscard]] int level(int placement) const {
    const auto [row, col] = instance->shift_of(placement);
    return normal.row * row + normal.col * col;
  }
  [[nodiscard]] bool holds(int placement, int margin) const {
    return level(placement) >= low - margin && level(placement) <= high + margin;
  }

  /// From one to two times `least`, and half as much again along a diagonal.
  [[nodiscard]] int random_width(int least, Random& random) const {
    return random.between(least, 2 * least) * (normal.row * normal.col == 0 ? 2 : 3) / 2;
  }
};

Selection reworked(const Strip& strip, Selection some, Selection packing, Random& random,
                   const Meter& meter) {
  const Instance& instance = *strip.instance;
  Selection fixed = packing;
  std::erase_if(fixed, [&](int each) { return strip.holds(each, 0); });
  // Only those near the strip could use the room that it leaves.
  if (instance.is_regular()) {
    const auto [rows, cols] = instance.place(instance.forms.front().offsets.back());
    std::erase_if(some,
                  [&](int each) { return !strip.holds(each, (rows + cols) / instance.pitch + 2); });
  } else {
    std::erase_if(some, [&](int each) { return !strip.holds(each, 0); });
  }
  const int at_least = instance.worth_of(packing);
  return complete(instance, some, std::move(fixed), at_least, {tuning.narrow_beam}, random, meter)
      .value_or(std::move(packing));
}

}  // namespace

Selection rework_strips(const Instance& instance, const Selection& some, Selection packing,
                        int tries, Random& random, const Meter& meter) {
  for (int i = 0; i < tries && !packing.empty() && !meter.stopped(); ++i) {
    Strip strip{&instance, kSides.at(random.below(kSides.size()))};
    const int width = strip.random_width(tuning.strip_width, random);
    strip.low = strip.level(packing[random.below(static_cast<int>(packing.size()))]) - width / 2;
    strip.high = strip.low + width - 1;
    packing = reworked(strip, some, std::move(packing), random, meter);
  }
  return packing;
}

Selection rework_border(const Instance& instance, Selection packing, Random& random,
                        const Meter& meter) {
  const Selection all = instance.all();
  const int depth = random.between(tuning.border_depth, 2 * tuning.border_depth);
  for (const Place normal : kSides) {
    if (meter.stopped()) break;
    Strip strip{&instance, normal};
    strip.low = strip.level(std::ranges::min(all, {}, [&](int each) { return strip.level(each); }));
    strip.high = strip.low + depth * (std::abs(normal.row) + std::abs(normal.col)) - 1;
    packing = reworked(strip, all, std::move(packing), random, meter);
  }
  return packing;
}

}  // namespace dominomax
