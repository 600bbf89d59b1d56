#include "search/probe.hpp"

#include <algorithm>

#include "common/clock.hpp"

namespace dominomax {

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
    seconds += weight * watch.seconds();
    if (end == SweepResult::End::kExhausted || end == SweepResult::End::kFound) return seconds;
    if (end == SweepResult::End::kFull) part = thinned(part, 2);
  }
  return std::nullopt;
}

}  // namespace dominomax
