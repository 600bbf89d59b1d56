#include "search/sweep/probe.hpp"

#include <algorithm>
#include <cmath>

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
std::optional<Trial> trial(const Course& course, Unit unit, Cost handicap, const ShouldStop& stop) {
  Layer& layer = unit.layer;
  const Cost limit = course.waste_limit(layer.position);
  layer.keep_if([&](std::size_t i) { return layer.waste(i) + handicap <= limit; });
  for (std::size_t i = 0; i < layer.size(); ++i) layer.add_waste(i, handicap);

  const Stopwatch watch;
  double states = 1;
  while (!layer.empty() && layer.position < course.grid().size()) {
    const SweepResult result = sweep(course, unit, {}, stop);
    if (stop() || result.end == SweepResult::End::kFull) return std::nullopt;
    states += static_cast<double>(result.states);
  }
  return Trial{watch.seconds(), states};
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
    const std::optional<Trial> done = trial(course, unit, room * left / kTrials, stop);
    if (!done) break;
    const double step = forecast ? done->states / states_before : kLeastGrowth;
    const double growth = std::pow(std::max(step, kLeastGrowth), left);
    forecast = {done->seconds * growth, growth, std::pow(std::max(step, 1.0), left)};
    states_before = done->states;
  }
  return forecast;
}

}  // namespace dominomax
