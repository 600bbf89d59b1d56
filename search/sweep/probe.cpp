#include "search/sweep/probe.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "common/clock.hpp"

namespace dominomax {
namespace {

constexpr int kTrials = 8;
/// Early trials grow more slowly than later ones. On D_52 to D_55 a late step costs about 2.5 times
/// the one before.
constexpr double kLeastGrowth = 2;

struct Trial {
  double seconds = 0;
  double states = 0;
};

/// Sweeps `unit` as if each state had wasted `handicap` more.
std::optional<Trial> trial(const Course& course, Unit unit, Cost handicap,
                           const SweepSettings& settings, const ShouldStop& stop) {
  Layer& layer = unit.layer;
  const Cost limit = course.waste_limit(layer.position);
  layer.keep_if([&](std::size_t i) { return layer.waste(i) + handicap <= limit; });
  for (std::size_t i = 0; i < layer.size(); ++i) layer.add_waste(i, handicap);

  const Stopwatch watch;
  const SweepResult result = sweep(course, unit, settings, stop);
  if (result.end == SweepResult::End::kFull || result.end == SweepResult::End::kPaused)
    return std::nullopt;
  return Trial{watch.seconds(), static_cast<double>(result.states + 1)};
}

/// The states of a whole sweep, from trials that make few. Empty unless two of them finish.
std::optional<double> states_foreseen(const Course& course, std::size_t max_states,
                                      const ShouldStop& stop) {
  constexpr double kBudget = 4e5;
  constexpr double kLeastStep = 1.3;
  double spent = 0;
  const SweepSettings settings{max_states, 1, [&](const Layer& /*layer*/, std::int64_t made) {
                                 return spent + static_cast<double>(made) > kBudget;
                               }};
  std::optional<double> foreseen;
  double before = 0;
  for (int left = kTrials - 1; left >= 0; --left) {
    const auto done =
        trial(course, Unit::root(course), course.waste_limit(0) * left / kTrials, settings, stop);
    if (!done) break;
    if (before > 0)
      foreseen = done->states * std::pow(std::max(kLeastStep, done->states / before), left);
    spent += before = done->states;
  }
  return foreseen;
}

}  // namespace

std::optional<Forecast> probe(const Course& course, const Unit& unit, const ShouldStop& stop) {
  const Cost limit = course.waste_limit(unit.layer.position);
  Cost room = 0;
  for (std::size_t i = 0; i < unit.layer.size(); ++i)
    room = std::max(room, limit - unit.layer.waste(i));

  std::optional<Forecast> forecast;
  double states_before = 0;
  for (int left = kTrials - 1; left >= 0; --left) {
    const std::optional<Trial> done = trial(course, unit, room * left / kTrials, {}, stop);
    if (!done) break;
    const double step = forecast ? done->states / states_before : kLeastGrowth;
    const double growth = std::pow(std::max(step, kLeastGrowth), left);
    forecast = {done->seconds * growth, growth, std::pow(std::max(step, 1.0), left)};
    states_before = done->states;
  }
  return forecast;
}

std::size_t cheapest_course(std::span<const Course> courses, std::size_t max_states,
                            const ShouldStop& stop) {
  /// Trials are noisy, and the first course is the usual best.
  constexpr double kLead = 2;
  /// A wider frontier often starts cheaper, and then grows much faster with the slack.
  constexpr double kAsNarrow = 1.15;
  const std::optional<double> first = states_foreseen(courses.front(), max_states, stop);
  std::size_t best = 0;
  double least = first.value_or(INFINITY) / kLead;
  for (std::size_t i = 1; i < courses.size(); ++i) {
    if (!first && courses[i].grid().span() > kAsNarrow * courses.front().grid().span()) continue;
    const double states = states_foreseen(courses[i], max_states, stop).value_or(INFINITY);
    if (states < least) std::tie(best, least) = std::pair(i, states);
  }
  return best;
}

}  // namespace dominomax
