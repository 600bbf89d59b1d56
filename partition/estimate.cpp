#include "partition/estimate.hpp"

#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include "common/clock.hpp"
#include "common/tuning.hpp"
#include "diamond/specialist.hpp"
#include "search/trials/forecast.hpp"
#include "search/trials/race.hpp"

namespace dominomax {
namespace {

// As finished runs have had them.
constexpr double kWindowBytesPerState = 11;
constexpr double kAmpleWindowBytes = 2e9;
constexpr double kBytesPerLoggedNumber = 6.5;
constexpr int kMostRounds = 10;

constexpr double kWidestRange = 100;

Estimate in_hours(double low, double likely, double high) {
  if (high > kWidestRange * low) return {low / kSecondsInHour};
  return {low / kSecondsInHour, likely / kSecondsInHour, high / kSecondsInHour};
}

std::vector<Forecast> forecasts_for(const PartLedger& part, const SweepSetup& setup,
                                    double seconds) {
  const Stopwatch watch;
  Windows windows(part.pricing().grid(), setup.prices(), kTrialMemory);
  const std::optional<Forecast> tried = tbb::task_arena(1).execute([&] {
    return Forecast::by_trials(setup, windows, Meter([&] { return watch.seconds() > seconds; }));
  });
  std::vector<Forecast> all;
  if (tried) all.push_back(*tried);
  const SweepLedger* above = part.sweep_above(setup.target());
  const bool is_exact = tried && tried->growth == 1;
  if (above != nullptr && above->history().profile.states_in() > 0 && !is_exact) {
    const auto& [profile, states_before] = above->history();
    all.push_back(Forecast::by_refutation(profile, states_before));
  }
  return all;
}

/// A geometric mean of what they say, in which a longer sweep counts for more.
Forecast::Rest rest_by(const std::vector<Forecast>& forecasts, const SweepSetup& setup,
                       const Profile& so_far, int position) {
  using Rest = Forecast::Rest;
  const auto weight_of = [](const Forecast& each) { return std::sqrt(each.model.states_in() + 1); };
  double weights = 0;
  for (const Forecast& each : forecasts) weights += weight_of(each);
  Rest mean{1, 1, 1, 1, 1};
  for (const Forecast& each : forecasts) {
    Rest rest = each.rest(setup, so_far, position);
    ++rest.logged;  // A short sweep may log nothing.
    for (double Rest::*field :
         {&Rest::states, &Rest::seconds, &Rest::largest, &Rest::logged, &Rest::spread})
      mean.*field *= std::pow(rest.*field, weight_of(each) / weights);
  }
  return mean;
}

std::optional<Estimate> estimate_sweep(const PartLedger& part, const SweepLedger& sweep,
                                       Counting counting, double seconds) {
  const SweepSetup setup =
      part.pricing().setup(sweep.target(), sweep.rules(), sweep.bans().placements, counting);
  const std::vector<Forecast> forecasts = forecasts_for(part, setup, seconds);
  if (forecasts.empty()) return std::nullopt;
  Forecast::Rest all;
  for (const UnitEntry& unit : sweep.units()) {
    if (unit.state != UnitState::kWaiting) continue;
    const Forecast::Rest rest =
        rest_by(forecasts, setup, sweep.history().profile, unit.states.position);
    all = {
        all.states + unit.weight * rest.states, all.seconds + unit.weight * rest.seconds,
        std::max({all.largest, unit.weight * rest.largest, static_cast<double>(unit.states.size)}),
        all.logged + unit.weight * rest.logged, std::max(all.spread, rest.spread)};
  }

  // The range widens with the extrapolation. tests/bench/estimates.py tries it on finished runs.
  const double likely = (1 + tuning.last_find_share) * all.seconds;
  Estimate estimate = in_hours(likely / all.spread, likely, likely * all.spread);
  if (!estimate.likely) return estimate;
  const double layers = bytes_for(setup, all.largest);
  const double work = static_cast<double>(part.effort().states) + all.states;
  const double windows =
      std::min(kWindowBytesPerState * work, std::max(kAmpleWindowBytes, layers / 2));
  estimate.memory = static_cast<double>(tuning.program_bytes) + layers + windows;
  estimate.disk = kBytesPerLoggedNumber * (sweep.history().profile.logged + all.logged) +
                  2 * all.largest * (setup.words() + 2) * sizeof(Word);
  return estimate;
}

/// Nothing tells how many rounds are left, so it makes those that its time allows. Later rounds
/// cost up to a few times the earlier ones, and diamonds need up to ten.
std::optional<Estimate> estimate_peeling(const PartLedger& part, Peeling peeling, double seconds) {
  const Stopwatch watch;
  const Effort& effort = part.effort();
  const double busy = effort.find + effort.peel + effort.patch + effort.sweep;
  double round = effort.core_seconds * effort.peel / std::max(busy, 1e-9) /
                 static_cast<double>(peeling.rounds.size());
  double spent = 0;
  tbb::task_arena(1).execute([&] {
    while (!peeling.over && !peeling.refuted) {
      std::optional<RoundResult> next = peel(part.placements(), peeling, {kTrialMemory * 4},
                                             Meter([&] { return watch.seconds() > seconds; }));
      round = std::max(round, watch.seconds() - spent);
      if (!next) return;
      spent = watch.seconds();
      peeling = std::move(next->peeling);
    }
  });
  if (peeling.refuted) return in_hours(spent / kLeastSpread, spent, spent * kLeastSpread);
  if (peeling.over) return Estimate{spent / kSecondsInHour};
  const int most = std::max(2, kMostRounds - static_cast<int>(peeling.rounds.size()));
  return in_hours(spent + round / 2, spent + round * most, spent + 3 * round * most);
}

}  // namespace

std::optional<Estimate> estimate_work_left(const PartLedger& part, double seconds) {
  const Peeling peeling = part.peeling(part.upper());
  if (!part.sweeps().empty())
    return estimate_sweep(part, part.sweeps().rbegin()->second, Counting::kNone, seconds);
  if (!peeling.rounds.empty() && !peeling.over) return estimate_peeling(part, peeling, seconds);
  if (part.priced() < Priced::kFully ||
      part.price_bound() - part.upper() >= kMaxSlack / part.instance().scale)
    return std::nullopt;
  return estimate_sweep(part, SweepLedger(part.upper(), {}), Counting::kNone, seconds);
}

std::optional<Estimate> estimate_count_left(const PartLedger& work, int maximum, double seconds) {
  if (!work.sweeps().contains(maximum)) return std::nullopt;
  return estimate_sweep(work, work.sweeps().at(maximum), Counting::kAll, seconds);
}

}  // namespace dominomax
