#include "search/sweep/forecast.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/clock.hpp"
#include "common/tuning.hpp"

namespace dominomax {
namespace {

/// The most handicap with which the first state lives.
Cost room_of(const Course& course, Surveyor* surveyor, const ShouldStop& stop) {
  const Layer start = Layer::start(course.words());
  Margins margins = initial_margins(course, start);
  if (surveyor != nullptr) surveyor->rank(course, start, 0, margins, stop);
  return std::clamp<Cost>(margins.front(), 0, course.waste_limit(0));
}

/// How fast the logarithm of the states rises as the handicap falls, between two trials.
double slope_of(const Trial& earlier, const Trial& last) {
  const double growth = (last.profile.states_in() + 1) / (earlier.profile.states_in() + 1);
  return std::log(std::max(1.0, growth)) / static_cast<double>(earlier.handicap - last.handicap);
}

/// The latest trial that is far enough behind the last for a slope to be more than noise.
const Trial& well_before_last(const std::vector<Trial>& trials) {
  const auto is_far = [&](const Trial& each) {
    return tuning::kGrowthForSlope * each.profile.states_in() <= trials.back().profile.states_in();
  };
  const auto found = std::find_if(trials.rbegin(), trials.rend(), is_far);
  return found == trials.rend() ? trials.front() : *found;
}

/// Moves a share of the states to a bell curve, whose peak is at that share of the board.
Profile blended(Profile profile, double peak, double share) {
  Profile bell;
  for (int i = 0; i < Profile::kStretches; ++i) {
    const double at = (i + 0.5) / Profile::kStretches;
    bell.add_stage(at, std::exp(-std::pow((at - peak) / tuning::kPeakWidth, 2) / 2), 0);
  }
  const double moved = share * profile.states_in() / bell.states_in();
  for (double& states : bell.states) states *= moved;
  for (double& states : profile.states) states *= 1 - share;
  return profile += bell;
}

}  // namespace

std::optional<Trial> trial(const Course& course, Cost handicap, SweepSettings settings,
                           const ShouldStop& stop) {
  Trial done{.handicap = handicap, .profile = {}};
  settings.profile = &done.profile;
  Unit unit = Unit::root(course);
  unit.pile.layer().add_waste(0, handicap);
  const Stopwatch watch;
  const SweepResult result = sweep(course, unit, settings, stop);
  if (result.end == SweepResult::End::kFull || result.end == SweepResult::End::kPaused)
    return std::nullopt;
  done.profile.seconds = watch.seconds();
  return done;
}

std::optional<Forecast> Forecast::by_trials(const Course& course, Surveyor* surveyor,
                                            const ShouldStop& stop) {
  std::vector<Trial> trials;
  Cost handicap = room_of(course, surveyor, stop);
  const Cost longest_step = handicap / tuning::kTrials + 1;
  for (Cost step = longest_step; trials.empty() || trials.back().handicap > 0;) {
    handicap = std::max<Cost>(0, handicap - step);
    std::optional<Trial> done = trial(course, handicap, {.surveyor = surveyor}, stop);
    if (!done) break;
    trials.push_back(std::move(*done));
    if (trials.size() < 2) continue;
    // The next trial should be a few times as long, so that little time goes to one that is cut
    // off.
    const double slope = slope_of(trials[trials.size() - 2], trials.back());
    // NOLINTNEXTLINE(modernize-use-std-numbers): the growth is a tuning number.
    const double wanted = std::log(tuning::kTrialGrowth) / slope + 1;
    step = static_cast<Cost>(std::min(static_cast<double>(longest_step), wanted));
  }
  if (trials.empty() || (trials.size() == 1 && trials.back().handicap > 0)) return std::nullopt;
  return beyond(trials, course, surveyor != nullptr);
}

Forecast Forecast::beyond(const std::vector<Trial>& trials, const Course& course,
                          bool has_windows) {
  const Trial& last = trials.back();
  if (last.handicap == 0) return {last.profile};
  const auto handicap = static_cast<double>(last.handicap);
  double slope = slope_of(well_before_last(trials), last);

  // Windows widen with the work, so there the slope falls.
  if (has_windows) return {last.profile, std::exp(tuning::kSlopeWithWindows * slope * handicap)};

  // A count's short trials may rise far more steeply than its later ones.
  if (course.counting()) slope = std::min(slope, tuning::kSteepestCountSlope / kScale);
  // Many of the domino's states meet their bound exactly, and the least handicap drops them all.
  return {last.profile, tuning::kLeapAtNoHandicap * std::exp(slope * handicap)};
}

// The growth from one target to the next varies much, so the last one counts only half.
Forecast Forecast::by_refutation(Profile last, double states_before) {
  const double before =
      states_before > 0 ? last.states_in() / states_before : tuning::kUsualTargetGrowth;
  return {std::move(last), std::clamp(std::sqrt(tuning::kUsualTargetGrowth * before),
                                      tuning::kLeastTargetGrowth, tuning::kMostTargetGrowth)};
}

Forecast::Rest Forecast::rest(const Course& course, const Profile& so_far, int position) const {
  // Step 1. With more slack a sweep lives longer, and its largest layers come near the middle.
  const double doubt = 1 - 1 / growth;
  const Profile shape =
      blended(model, course.rules().mirror ? tuning::kPeakWithMirror : tuning::kPeakWithoutMirror,
              doubt * tuning::kUsualShapeShare);

  // Step 2. The further it has come, the more its own growth counts against the one foreseen.
  const int now = Profile::stretch_at(position / static_cast<double>(course.grid().size()));
  const int lately = now - tuning::kRecentStretches;
  const double recent = so_far.states_in(lately, now);
  const double seen = std::max(1.0, (recent + 1) / (shape.states_in(lately, now) + 1));
  const double model_states = model.states_in() + 1;
  const double trust = recent > 0 ? shape.states_in(0, now) / model_states : 0;
  const double unproven = std::pow(growth, 1 - trust);
  const double factor =
      std::max(seen, (1 + doubt * tuning::kLateGrowth) * unproven * std::pow(seen, trust));

  // Step 3. All else goes with the states.
  const double states =
      1 + std::max(factor * shape.states_in(now), recent / tuning::kRecentStretches);
  return {states, states * (model.seconds + so_far.seconds) / (model_states + so_far.states_in()),
          model.largest * states / model_states,
          model.logged * std::pow(states / model_states, tuning::kLoggedPower),
          tuning::kLeastSpread * std::pow(unproven, tuning::kSpreadPower)};
}

}  // namespace dominomax
