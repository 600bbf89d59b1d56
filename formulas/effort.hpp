#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "formulas/border_finder.hpp"
#include "search/chain/transfer.hpp"

/// No one knows how deep a border or how wide a ring must be. So the search goes by levels, and
/// each has thrice the ticks of the one before.
namespace dominomax::formulas {

inline constexpr int kMostRingWidth = 16;

inline Ticks ticks_at(int level) { return 1e6 * std::pow(3, level); }

inline BorderSettings border_settings(Shape shape, const Plane& plane, int level, int target) {
  // A diamond's depths are in half diagonals.
  const int depth =
      (std::max(2, plane.diameter - 1) + level) * (shape == Shape::kDiamond ? 3 : 2) / 2;
  return {depth, std::size_t{128} << std::min(level, 8), ticks_at(level), target,
          static_cast<std::uint64_t>(level)};
}

enum class Ending : std::uint8_t { kDone, kStopped, kTooLarge };

/// Calls `work` with a meter that also stops after so many ticks.
template <class Work>
Ending within(Ticks ticks, const Meter& whole, const Work& work) {
  const Ticks end = whole.ticks() + ticks;
  const Meter meter(whole, [&] { return whole.stopped() || whole.ticks() > end; });
  try {
    work(meter);
    return Ending::kDone;
  } catch (const chain::GivenUp&) {
    return meter.stopped() ? Ending::kStopped : Ending::kTooLarge;
  }
}

}  // namespace dominomax::formulas
