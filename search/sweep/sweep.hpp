#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include "common/big.hpp"
#include "common/tuning.hpp"
#include "search/sweep/course.hpp"
#include "search/sweep/layer.hpp"
#include "search/sweep/repricer.hpp"
#include "search/sweep/surveyor.hpp"
#include "search/sweep/trail.hpp"

namespace dominomax {

/// A set of row prefixes: the states of one layer that lie in one key range. In a team, each
/// member holds a share of the layer and of the trail, and the whole pool.
struct Unit {
  Layer layer;
  Trail trail;
  Pool pool;

  static Unit root(const Course& course, Team& team = Team::solo());
  /// The same range of the team's unit, on every member.
  [[nodiscard]] Unit within(const KeyRange& range, Team& team = Team::solo()) const;
};

/// Up to `count` ranges that share the team's states about evenly, the same on every member.
std::vector<KeyRange> ranges_for(const Layer& layer, std::size_t count, Team& team = Team::solo());

struct SweepSettings {
  /// The most states that a stage may make on one member. With over three quarters as many, a
  /// layer must be split.
  std::size_t max_states = tuning::kStatesPerThread;
  double repricing_effort = 1;
  /// Asked between stages, with this member's share and the states that it has made so far.
  /// The team pauses if any member says so.
  std::function<bool(const Layer&, std::int64_t)> should_pause = [](const Layer&, std::int64_t) {
    return false;
  };
  /// Given the log up to a position, whenever it is full. The result holds only the rest.
  std::function<void(PruningLog, int)> on_full_log = [](const PruningLog&, int) {};
  Surveyor* surveyor = nullptr;  ///< For the course's board and order. With none, no windows.
};

/// The same on every member, but for `states`.
struct SweepResult {
  enum class End : std::uint8_t {
    kExhausted,  ///< No state of the unit reaches the target.
    kFound,
    kPaused,
    kFull,  ///< The layer is too large to go on with.
  };
  End end = End::kPaused;
  Packing packing;
  Big count;  ///< In place of the packing, if the course counts.
  PruningLog log;
  std::int64_t states = 0;
  std::size_t largest = 0;  ///< The team's largest layer.
  std::size_t fullest = 0;  ///< The most of that layer that one member held.
};

/// The exact search. It moves `unit` on until one of the ends above, and loses no state that the
/// rules allow: a paused or full unit can be carried on, whole or in parts.
SweepResult sweep(const Course& course, Unit& unit, const SweepSettings& settings,
                  const ShouldStop& stop, Team& team = Team::solo());

/// Repeats a sweep that wrote `log` and ended at `position`, with no LP. False if stopped.
/// A log with splits needs a surveyor.
bool replay(const Course& course, Unit& unit, const PruningLog& log, int position,
            const ShouldStop& stop, Team& team = Team::solo(), Surveyor* surveyor = nullptr);

/// The largest `max_states` with which a sweep stays within `bytes`.
std::size_t states_within(const Course& course, std::size_t bytes);

}  // namespace dominomax
