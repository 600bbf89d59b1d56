#pragma once

#include <optional>
#include <vector>

#include "search/bounds/windows/windows.hpp"
#include "search/sweep/sweep.hpp"

/// What a sweep will cost. Its cost grows about exponentially with the slack, so sweeps with only a
/// part of the slack point to it: short trials, or those that have refuted the higher targets.
namespace dominomax {

/// A sweep whose first state has wasted `handicap` already. It proves nothing.
struct Trial {
  Cost handicap = 0;
  Profile profile;
};

/// The factor by which any estimate may be off.
inline constexpr double kLeastSpread = 2;

struct Forecast {
  Profile model;      ///< A finished sweep with no more slack.
  double growth = 1;  ///< From that to the real one, in states. The higher, the less sure.

  /// Makes ever longer trials, until it is stopped. Empty if too few have ended.
  static std::optional<Forecast> by_trials(const SweepSetup& setup, Windows& windows,
                                           const Meter& meter);
  /// From trials with ever less handicap. It takes two, unless the last has none.
  static Forecast beyond(const std::vector<Trial>& trials, const SweepSetup& setup,
                         bool is_lp_weak);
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
  [[nodiscard]] Rest rest(const SweepSetup& setup, const Profile& so_far, int position) const;
};

}  // namespace dominomax
