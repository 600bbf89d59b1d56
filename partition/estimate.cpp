#include "partition/estimate.hpp"

#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include "common/clock.hpp"
#include "common/tuning.hpp"
#include "search/sweep/forecast.hpp"

namespace dominomax {
namespace {

Estimate in_hours(double low, double likely, double high) {
  if (high > tuning::kWidestEstimate * low) return {low / kSecondsInHour};
  return {low / kSecondsInHour, likely / kSecondsInHour, high / kSecondsInHour};
}

std::vector<Forecast> forecasts_for(const PartLedger& part, const Course& course, double seconds) {
  const Stopwatch watch;
  std::unique_ptr<Surveyor> surveyor;
  if (Surveyor::suits(course.grid())) {
    surveyor = std::make_unique<Surveyor>(part.pricing().grid(), course.prices(),
                                          tuning::kDefaultMemory / tuning::kWindowMemoryOdds);
  }
  const std::optional<Forecast> tried = tbb::task_arena(1).execute([&] {
    return Forecast::by_trials(course, surveyor.get(), [&] { return watch.seconds() > seconds; });
  });
  std::vector<Forecast> all;
  if (tried) all.push_back(*tried);
  const SweepLedger* above = part.sweep_above(course.target());
  const bool is_exact = tried && tried->growth == 1;
  if (above != nullptr && above->history().profile.states_in() > 0 && !is_exact) {
    const auto& [profile, states_before] = above->history();
    all.push_back(Forecast::by_refutation(profile, states_before));
  }
  return all;
}

/// A geometric mean of what they say, in which a longer sweep counts for more.
Forecast::Rest rest_by(const std::vector<Forecast>& forecasts, const Course& course,
                       const Profile& so_far, int position) {
  using Rest = Forecast::Rest;
  const auto weight_of = [](const Forecast& each) { return std::sqrt(each.model.states_in() + 1); };
  double weights = 0;
  for (const Forecast& each : forecasts) weights += weight_of(each);
  Rest mean{1, 1, 1, 1, 1};
  for (const Forecast& each : forecasts) {
    Rest rest = each.rest(course, so_far, position);
    ++rest.logged;  // A short sweep may log nothing.
    for (double Rest::*field :
         {&Rest::states, &Rest::seconds, &Rest::largest, &Rest::logged, &Rest::spread})
      mean.*field *= std::pow(rest.*field, weight_of(each) / weights);
  }
  return mean;
}

std::optional<Estimate> estimate_sweep(const PartLedger& part, const SweepLedger& sweep,
                                       Counting counting, double seconds) {
  const Course course =
      part.pricing().course(sweep.target(), sweep.rules(), sweep.bans().placements, counting);
  const std::vector<Forecast> forecasts = forecasts_for(part, course, seconds);
  if (forecasts.empty()) return std::nullopt;
  Forecast::Rest all;
  for (const UnitEntry& unit : sweep.units()) {
    if (unit.state != UnitState::kWaiting) continue;
    const Forecast::Rest rest =
        rest_by(forecasts, course, sweep.history().profile, unit.states.position);
    all = {
        all.states + unit.weight * rest.states, all.seconds + unit.weight * rest.seconds,
        std::max({all.largest, unit.weight * rest.largest, static_cast<double>(unit.states.size)}),
        all.logged + unit.weight * rest.logged, std::max(all.spread, rest.spread)};
  }

  // The range widens with the extrapolation. tests/bench/estimates.py tries it on finished runs.
  const bool has_windows = Surveyor::suits(course.grid());
  const double beside = counting != Counting::kNone ? tuning::kShareOfSymmetries
                        : has_windows               ? tuning::kLastShareWithWindows
                                                    : 0;
  const double likely = (1 + beside) * all.seconds;
  Estimate estimate = in_hours(likely / all.spread, likely, likely * all.spread);
  if (!estimate.likely) return estimate;
  const double layers = bytes_for(course, all.largest);
  const double work = static_cast<double>(part.effort().states) + all.states;
  const double windows =
      std::min(tuning::kWindowBytesPerState * work,
               std::max(tuning::kAmpleWindowBytes, layers / (tuning::kWindowMemoryOdds - 1)));
  estimate.memory = tuning::kProgramBytes + layers + (has_windows ? windows : 0);
  estimate.disk = tuning::kBytesPerLoggedNumber * (sweep.history().profile.logged + all.logged) +
                  tuning::kLayersOnDisk * all.largest * (course.words() + 2) * sizeof(Word);
  return estimate;
}

/// Nothing tells how many rounds are left, so it makes those that its time allows. Later rounds
/// cost up to a few times the earlier ones, and diamonds need up to ten.
std::optional<Estimate> estimate_peeling(const PartLedger& part, Peeling peeling, double seconds) {
  const Stopwatch watch;
  const Effort& effort = part.effort();
  const double busy =
      effort.find_seconds + effort.peel_seconds + effort.patch_seconds + effort.sweep_seconds;
  double round = effort.core_seconds * effort.peel_seconds / std::max(busy, 1e-9) /
                 static_cast<double>(peeling.rounds.size());
  double spent = 0;
  tbb::task_arena(1).execute([&] {
    while (!peeling.over && !peeling.refuted) {
      std::optional<RoundResult> next = peel(part.placements(), peeling, peeling.next_rim(), {},
                                             [&] { return watch.seconds() > seconds; });
      round = std::max(round, watch.seconds() - spent);
      if (!next) return;
      spent = watch.seconds();
      peeling = std::move(next->peeling);
    }
  });
  if (peeling.refuted)
    return in_hours(spent / tuning::kLeastSpread, spent, spent * tuning::kLeastSpread);
  if (peeling.over) return Estimate{spent / kSecondsInHour};
  const int most = std::max(2, tuning::kUsualRounds - static_cast<int>(peeling.rounds.size()));
  return in_hours(spent + round / 2, spent + round * most * tuning::kLikelyRoundFactor,
                  spent + round * most * tuning::kDearestRoundFactor);
}

}  // namespace

std::optional<Estimate> estimate_work_left(const PartLedger& part, double seconds) {
  const Peeling peeling = part.peeling(part.upper());
  if (!part.sweeps().empty())
    return estimate_sweep(part, part.sweeps().rbegin()->second, Counting::kNone, seconds);
  if (!peeling.rounds.empty() && !peeling.over) return estimate_peeling(part, peeling, seconds);
  if (part.priced() < Priced::kFully || part.price_bound() - part.upper() >= kMaxSlack / kScale)
    return std::nullopt;
  return estimate_sweep(part, SweepLedger(part.upper(), {}), Counting::kNone, seconds);
}

std::optional<Estimate> estimate_count_left(const PartLedger& work, int maximum, double seconds) {
  if (!work.sweeps().contains(maximum)) return std::nullopt;
  return estimate_sweep(work, work.sweeps().at(maximum), Counting::kAll, seconds);
}

}  // namespace dominomax
