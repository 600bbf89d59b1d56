#include "partition/estimate.hpp"

#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "common/clock.hpp"
#include "common/tuning.hpp"
#include "partition/storage/unit_file.hpp"
#include "search/random.hpp"
#include "search/sweep/probe.hpp"

namespace dominomax {
namespace {

/// Probes one open unit, picked in proportion to its states, and scales up to all of them.
std::optional<Forecast> probe_once(const Course& course, const std::vector<SavedStates>& open,
                                   const Path& directory, Surveyor* surveyor, Random& random,
                                   const ShouldStop& stop) {
  double all = 0;
  for (const SavedStates& each : open) all += static_cast<double>(each.size);
  auto picked = open.begin();
  for (double rest = all * random.fraction(); picked + 1 != open.end(); ++picked) {
    rest -= static_cast<double>(picked->size);
    if (rest < 0) break;
  }
  const Unit unit = picked->files.empty() ? Unit::root(course)
                                          : read_unit(directory / picked->files.front(), course);
  std::optional<Forecast> forecast = probe(course, unit, stop, surveyor);
  if (forecast && !picked->files.empty())
    forecast->seconds *= all / static_cast<double>(picked->size);
  return forecast;
}

Estimate in_hours(double low, double likely, double high) {
  if (high > tuning::kWidestEstimate * low) return {low / kSecondsInHour, {}, {}};
  return {low / kSecondsInHour, likely / kSecondsInHour, high / kSecondsInHour};
}

std::optional<Estimate> estimate_sweep(const PartLedger& part, const Path& directory,
                                       double seconds) {
  const auto found = part.sweeps().find(part.upper());
  const SweepLedger sweep =
      found == part.sweeps().end() ? SweepLedger(part.upper(), {}) : found->second;
  std::vector<SavedStates> open;
  for (const UnitEntry& unit : sweep.units()) {
    if (unit.state == UnitState::kWaiting) open.push_back(unit.states);
  }

  const Course course =
      part.pricing().course(sweep.target(), sweep.rules(), sweep.bans().placements);
  std::unique_ptr<Surveyor> surveyor;
  if (Surveyor::suits(course.grid()))
    surveyor = std::make_unique<Surveyor>(part.pricing().grid(), course.prices(),
                                          tuning::kDefaultMemory / tuning::kWindowMemoryOdds);
  const auto count = static_cast<int>(std::min(open.size(), tuning::kMostProbes));
  const Stopwatch watch;
  Random random(open.size());
  std::vector<Forecast> forecasts;
  tbb::task_arena(1).execute([&] {
    for (int i = 1; i <= count; ++i) {
      const ShouldStop late = [&] { return watch.seconds() > seconds * i / count; };
      try {
        if (const auto one = probe_once(course, open, directory, surveyor.get(), random, late))
          forecasts.push_back(*one);
      } catch (const std::runtime_error&) {
        continue;  // A live run has moved on, and removed that unit's file.
      }
    }
  });
  if (forecasts.empty()) return std::nullopt;

  // The range widens with the extrapolation. tests/bench/estimates.py tries it on finished runs.
  const double sampling = open.size() > 1 ? tuning::kSpreadOfUnits : tuning::kSpreadOfOneUnit;
  double low = 0;
  double likely = 0;
  double high = 0;
  for (const auto& [left, growth, trend] : forecasts) {
    const double share = left / static_cast<double>(forecasts.size());
    const double spread = sampling * std::sqrt(growth);
    // Where states that waste nothing abound, the cost hardly grows with the slack.
    low += std::min(share / spread, share * trend / growth / sampling);
    likely += share;
    high += share * spread;
  }
  return in_hours(low, likely, high);
}

/// Later rounds cost up to a few times the first, and nothing tells how many are left. Diamonds
/// need up to ten.
Estimate estimate_peeling(const Effort& effort, int rounds) {
  const double busy =
      effort.find_seconds + effort.peel_seconds + effort.patch_seconds + effort.sweep_seconds;
  const double round = effort.core_seconds * effort.peel_seconds / std::max(busy, 1e-9) / rounds;
  const int most = std::max(2, tuning::kUsualRounds - rounds);
  return in_hours(round / 2, round * most * tuning::kLikelyRoundFactor,
                  round * most * tuning::kDearestRoundFactor);
}

}  // namespace

std::optional<Estimate> estimate_work_left(const PartLedger& part, const Path& directory,
                                           double seconds) {
  const Peeling peeling = part.peeling(part.upper());
  if (!peeling.rounds.empty() && !peeling.over && !part.sweeps().contains(part.upper()))
    return estimate_peeling(part.effort(), static_cast<int>(peeling.rounds.size()));
  return part.priced() >= Priced::kFully ? estimate_sweep(part, directory, seconds) : std::nullopt;
}

}  // namespace dominomax
