#include "search/trials/forecast.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "common/clock.hpp"
#include "search/bounds/bounds.hpp"
#include "search/sweep/pruner.hpp"
#include "search/trials/race.hpp"

namespace dominomax {
namespace {

// The model, as fitted to the finished runs of tests/bench/estimates.py. It steers no run.
constexpr int kTrials = 8;  ///< At least, from the most handicap to none.
constexpr double kGrowthForSlope = 6;
constexpr double kSlopeWithWindows = 0.65;
constexpr double kSteepestCountSlope = 6;  ///< Of the states' logarithm, for each placement.
constexpr double kLeapAtNoHandicap = 1.8;
constexpr double kUsualTargetGrowth = 4;  ///< Of the states, from one target to the next.
constexpr double kPeakWithMirror = 0.35;  ///< In shares of the board, like the next.
constexpr double kPeakWidth = 0.1;
constexpr double kUsualShapeShare = 0.6;
constexpr int kRecentStretches = 2;
constexpr double kLateGrowth = 0.4;
constexpr double kLoggedPower = 0.75;  ///< A proof grows as this power of the states.
constexpr double kSpreadPower = 0.25;

/// The most handicap with which the first state lives.
Cost room_of(const SweepSetup& setup, Windows& windows, const Meter& meter) {
  const StoredLayer start = first_layer(setup);
  Pruner pruner(setup, usual_bounds(&windows), 0);
  pruner.prepare(start, {1, 0}, true, meter);
  StageTotals unused;
  return std::clamp<Cost>(pruner.margins_of(start.layer(), unused, meter).front(), 0,
                          setup.waste_limit(0));
}

/// Empty unless it comes to its end.
std::optional<Trial> trial(const SweepSetup& setup, Cost handicap, Windows& windows,
                           const Meter& meter) {
  Trial done{.handicap = handicap, .profile = {}};
  StoredLayer unit = first_layer(setup);
  unit.layer().add_waste(0, handicap);
  const Stopwatch watch;
  const SweepSettings settings{.bounds = usual_bounds(&windows),
                               .max_states = states_within(setup, kTrialMemory),
                               .names_packing = false,
                               .profile = &done.profile};
  const SweepResult::End end = sweep(setup, unit, settings, meter).end;
  if (end == SweepResult::End::kFull || end == SweepResult::End::kPaused) return std::nullopt;
  done.profile.seconds = watch.seconds();
  return done;
}

/// How fast the logarithm of the states rises as the handicap falls, between two trials.
double slope_of(const Trial& earlier, const Trial& last) {
  const double growth = (last.profile.states_in() + 1) / (earlier.profile.states_in() + 1);
  return std::log(std::max(1.0, growth)) / static_cast<double>(earlier.handicap - last.handicap);
}

/// The latest trial that is far enough behind the last for a slope to be more than noise.
const Trial& well_before_last(const std::vector<Trial>& trials) {
  const auto is_far = [&](const Trial& each) {
    return kGrowthForSlope * each.profile.states_in() <= trials.back().profile.states_in();
  };
  const auto found = std::find_if(trials.rbegin(), trials.rend(), is_far);
  return found == trials.rend() ? trials.front() : *found;
}

/// Moves a share of the states to a bell curve, whose peak is at that share of the board.
Profile blended(Profile profile, double peak, double share) {
  Profile bell;
  for (int i = 0; i < Profile::kStretches; ++i) {
    const double at = (i + 0.5) / Profile::kStretches;
    bell.add_stage(at, std::exp(-std::pow((at - peak) / kPeakWidth, 2) / 2), 0);
  }
  const double moved = share * profile.states_in() / bell.states_in();
  for (double& states : bell.states) states *= moved;
  for (double& states : profile.states) states *= 1 - share;
  return profile += bell;
}

}  // namespace

std::optional<Forecast> Forecast::by_trials(const SweepSetup& setup, Windows& windows,
                                            const Meter& meter) {
  std::vector<Trial> trials;
  Cost handicap = room_of(setup, windows, meter);
  const Cost longest_step = handicap / kTrials + 1;
  for (Cost step = longest_step; trials.empty() || trials.back().handicap > 0;) {
    handicap = std::max<Cost>(0, handicap - step);
    std::optional<Trial> done = trial(setup, handicap, windows, meter);
    if (!done) break;
    trials.push_back(std::move(*done));
    if (trials.size() < 2) continue;
    // The next trial should be twice as long, so that little time goes to one that is cut
    // off.
    const double slope = slope_of(trials[trials.size() - 2], trials.back());

    const double wanted = std::numbers::ln2 / slope + 1;
    step = static_cast<Cost>(std::min(static_cast<double>(longest_step), wanted));
  }
  if (trials.empty() || (trials.size() == 1 && trials.back().handicap > 0)) return std::nullopt;
  return beyond(trials, setup, windows.upper_bound(meter) < setup.prices().upper_bound());
}

Forecast Forecast::beyond(const std::vector<Trial>& trials, const SweepSetup& setup,
                          bool is_lp_weak) {
  const Trial& last = trials.back();
  if (last.handicap == 0) return {last.profile};
  const auto handicap = static_cast<double>(last.handicap);
  double slope = slope_of(well_before_last(trials), last);

  // Then the windows do the pruning. They widen with the work, so the slope falls.
  if (is_lp_weak) return {last.profile, std::exp(kSlopeWithWindows * slope * handicap)};

  // A count's short trials may rise far more steeply than its later ones.
  if (setup.counting())
    slope = std::min(slope, kSteepestCountSlope / static_cast<double>(setup.grid().unit()));
  // Many states meet their bound exactly, and the least handicap drops them all.
  return {last.profile, kLeapAtNoHandicap * std::exp(slope * handicap)};
}

// The growth from one target to the next varies much, so the last one counts only half.
Forecast Forecast::by_refutation(Profile last, double states_before) {
  const double before = states_before > 0 ? last.states_in() / states_before : kUsualTargetGrowth;
  return {std::move(last), std::clamp(std::sqrt(kUsualTargetGrowth * before),
                                      kUsualTargetGrowth / 2, std::pow(kUsualTargetGrowth, 3))};
}

Forecast::Rest Forecast::rest(const SweepSetup& setup, const Profile& so_far, int position) const {
  // Step 1. With more slack a sweep lives longer, and its largest layers come near the middle.
  const double doubt = 1 - 1 / growth;
  const Profile shape =
      blended(model, setup.rules().mirror ? kPeakWithMirror : 0.5, doubt * kUsualShapeShare);

  // Step 2. The further it has come, the more its own growth counts against the one foreseen.
  const int now = Profile::stretch_at(position / static_cast<double>(setup.grid().size()));
  const int lately = now - kRecentStretches;
  const double recent = so_far.states_in(lately, now);
  const double seen = std::max(1.0, (recent + 1) / (shape.states_in(lately, now) + 1));
  const double model_states = model.states_in() + 1;
  const double trust = recent > 0 ? shape.states_in(0, now) / model_states : 0;
  const double unproven = std::pow(growth, 1 - trust);
  const double factor =
      std::max(seen, (1 + doubt * kLateGrowth) * unproven * std::pow(seen, trust));

  // Step 3. All else goes with the states.
  const double states = 1 + std::max(factor * shape.states_in(now), recent / kRecentStretches);
  return {states, states * (model.seconds + so_far.seconds) / (model_states + so_far.states_in()),
          model.largest * states / model_states,
          model.logged * std::pow(states / model_states, kLoggedPower),
          kLeastSpread * std::pow(unproven, kSpreadPower)};
}

}  // namespace dominomax
