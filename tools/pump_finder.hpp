#pragma once

#include <cstdint>
#include <optional>

#include "diamond/pump.hpp"
#include "search/meter.hpp"

/// Two searches for a pump of `count` dominoes in D_n that leaves 36 more points bare at each step.
/// Both lay diagonal stripes of bricks, fit walls that repeat where the stripes end, and let beams
/// pack the rest. They are empty if they are stopped first.
namespace dominomax {

/// A smaller diamond has no room for the parts that repeat.
inline constexpr int kLeastOnion = 100;
inline constexpr int kLeastField = 59;

/// Each side has stripes parallel to it. They meet in walls along the axes, round a core.
std::optional<Pump> find_onion(int n, int count, std::uint64_t seed, const Meter& meter);

/// A belt of parallel stripes runs from side to side. They fit only where n mod 6 is 4 or 5.
std::optional<Pump> find_field(int n, int count, std::uint64_t seed, const Meter& meter);

}  // namespace dominomax
