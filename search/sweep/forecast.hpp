#pragma once

#include <optional>
#include <vector>

#include "search/sweep/sweep.hpp"

/// What a sweep will cost. Its cost grows about exponentially with the slack, so sweeps with only a
/// part of the slack point to it: short trials, or those that have refuted the higher targets.
namespace dominomax {

/// A sweep whose first state has wasted `handicap` already. It proves nothing.
struct Trial {
  Cost handicap = 0;
  Profile profile;
};

/// Empty unless it comes to its end.
std::optional<Trial> trial(const Course& course, Cost handicap, SweepSettings settings,
                           const ShouldStop& stop);

struct Forecast {
  Profile model;      ///< A finished sweep with no more slack.
  double growth = 1;  ///< From that to the real one, in states. The higher, the less sure.

  /// Makes ever longer trials, until it is stopped. Empty if too few have ended.
  static std::optional<Forecast> by_trials(const Course& course, Surveyor* surveyor,
                                           const ShouldStop& stop);
  /// From trials with ever less handicap. It takes two, unless the last has none.
  static Forecast beyond(const std::vector<Trial>& trials, const Course& course, bool has_windows);
  /// From the sweep for the target above, and the states of the one above that, or zero.
  static Forecast by_refutation(Profile last, double states_before);

  struct Rest {
    double states = 0;
    double seconds = 0;
    double largest = 0;
    double logged = 0;
    double spread = 1;  ///< The factor by which these may be off.
  };
  /// What is left of the real sweep, which has come to a position.
  [[nodiscard]] Rest rest(const Course& course, const Profile& so_far, int position) const;
};

}  // namespace dominomax
