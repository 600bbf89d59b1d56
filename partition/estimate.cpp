#include "partition/estimate.hpp"

#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>

#include "common/clock.hpp"
#include "partition/storage/unit_file.hpp"
#include "search/random.hpp"
#include "search/sweep/probe.hpp"

namespace dominomax {
namespace {

/// Fewer and longer probes extrapolate less; more of them see more units.
constexpr std::size_t kMostProbes = 3;

/// Probes one open unit, picked in proportion to its states, and scales up to all of them.
std::optional<Forecast> probe_once(const Course& course, const std::vector<Part>& open,
                                   const Path& directory, Random& random, const ShouldStop& stop) {
  double states = 0;
  for (const Part& part : open) states += static_cast<double>(part.size);
  auto part = open.begin();
  for (double rest = states * random.fraction(); part + 1 != open.end(); ++part) {
    rest -= static_cast<double>(part->size);
    if (rest < 0) break;
  }
  const Unit unit = part->states_file.empty() ? Unit::root(course)
                                              : read_unit(directory / part->states_file, course);
  std::optional<Forecast> forecast = probe(course, unit, stop);
  if (forecast) forecast->seconds *= states / static_cast<double>(part->size);
  return forecast;
}

}  // namespace

std::optional<Estimate> estimate_work_left(const Ledger& ledger, const Path& directory,
                                           double seconds) {
  if (!ledger.priced()) return std::nullopt;
  const auto found = ledger.sweeps().find(ledger.upper());
  const SweepLedger sweep =
      found == ledger.sweeps().end() ? SweepLedger(ledger.upper(), {}) : found->second;
  std::vector<Part> open;
  for (const UnitEntry& unit : sweep.units()) {
    if (unit.state == UnitState::kWaiting) open.push_back(unit.part);
  }

  const Course course = ledger.pricing().course(sweep.target(), sweep.rules());
  const auto count = static_cast<int>(std::min(open.size(), kMostProbes));
  const Stopwatch watch;
  Random random(open.size());
  std::vector<Forecast> forecasts;
  tbb::task_arena(1).execute([&] {
    for (int i = 1; i <= count; ++i) {
      const ShouldStop late = [&] { return watch.seconds() > seconds * i / count; };
      try {
        if (const auto one = probe_once(course, open, directory, random, late))
          forecasts.push_back(*one);
      } catch (const std::runtime_error&) {
        continue;  // A live run has moved on, and removed that unit's file.
      }
    }
  });
  if (forecasts.empty()) return std::nullopt;

  // The range widens with the extrapolation. tests/bench/estimates.py tries it on finished runs.
  const double sampling = open.size() > 1 ? 4 : 2;
  Estimate estimate;
  for (const auto& [left, growth, trend] : forecasts) {
    const double hours = left / 3600 / static_cast<double>(forecasts.size());
    estimate.likely += hours;
    const double spread = sampling * std::sqrt(growth);
    // Where states that waste nothing abound, the cost hardly grows with the slack.
    estimate.low += std::min(hours / spread, hours * trend / growth / sampling);
    estimate.high += hours * spread;
  }
  return estimate;
}

}  // namespace dominomax
