#include "search/probe.hpp"

#include <algorithm>
#include <cmath>

#include "common/clock.hpp"

namespace dominomax {
namespace {

/// What `parts` slices cost when swept as one, in slices. They lead to many of the same states,
/// which merge, until the layer is full and must be split as well. The square root and its limit
/// are fitted to finished runs with the default layers.
double merged(double parts) {
  constexpr double kMostSaved = 250;
  return parts / std::min(std::sqrt(parts), kMostSaved);
}

}  // namespace

std::optional<double> probe(const Course& course, const Unit& unit, std::size_t max_states,
                            Random& random, const ShouldStop& stop) {
  double weight = 1;
  const auto thinned = [&](const Unit& whole, int least_parts) {
    const auto parts = static_cast<int>(4 * whole.layer.size() / max_states);
    const std::vector<KeyRange> ranges = whole.layer.ranges(std::max(least_parts, parts));
    weight *= static_cast<double>(ranges.size());
    return whole.within(ranges[random.below(static_cast<int>(ranges.size()))]);
  };

  double seconds = 0;
  for (Unit part = thinned(unit, 1); !stop();) {
    const Stopwatch watch;
    const SweepResult::End end = sweep(course, part, {.max_states = max_states}, stop).end;
    seconds += merged(weight) * watch.seconds();
    if (end == SweepResult::End::kExhausted || end == SweepResult::End::kFound) return seconds;
    if (end == SweepResult::End::kFull) part = thinned(part, 2);
  }
  return std::nullopt;
}

}  // namespace dominomax
