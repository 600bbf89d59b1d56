#include "search/probe.hpp"

#include <algorithm>
#include <cmath>

#include "common/clock.hpp"

namespace dominomax {
namespace {

/// What `parts` slices cost when swept as one, in slices. They lead to many of the same states,
/// which merge, until the layer is full and must be split as well. The exponent and the limit
/// are fitted to finished runs with the default layers.
double merged(double parts) {
  constexpr double kExponent = 0.58;
  constexpr double kMostSaved = 5000;
  return parts / std::min(std::pow(parts, kExponent), kMostSaved);
}

/// About one state in `parts`. Key ranges differ greatly in cost, so it takes several short ones.
Unit random_part(const Unit& whole, int parts, Random& random) {
  constexpr int kRuns = 16;
  const std::vector<KeyRange> ranges = whole.layer.ranges(kRuns * parts);
  Unit part{{whole.layer.position, whole.layer.words, {}}, {}, whole.pool};
  const int count = static_cast<int>(ranges.size());
  for (int i = random.below(std::min(parts, count)); i < count; i += parts) {
    const Layer run = whole.layer.within(ranges[i]);
    part.layer.data.insert(part.layer.data.end(), run.data.begin(), run.data.end());
  }
  part.trail = whole.trail.leading_to(part.layer);
  return part;
}

}  // namespace

std::optional<double> probe(const Course& course, const Unit& unit, std::size_t max_states,
                            Random& random, const ShouldStop& stop) {
  double weight = 1;
  const auto thinned = [&](const Unit& whole, int least_parts) {
    const int parts = std::max(least_parts, static_cast<int>(4 * whole.layer.size() / max_states));
    Unit part = random_part(whole, parts, random);
    weight *= static_cast<double>(whole.layer.size()) / static_cast<double>(part.layer.size());
    return part;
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
