#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include "common/big.hpp"
#include "common/tuning.hpp"
#include "search/sweep/profile.hpp"
#include "search/sweep/stepper.hpp"
#include "search/sweep/unit.hpp"

namespace dominomax {

/// What a member wants done once the stage in hand is over. The team follows the most urgent.
enum class Wish : std::uint8_t { kGoOn, kSave, kPause };

struct SweepSettings {
  /// The most states that a stage may make, for each member. With more, the layer must be split.
  std::size_t max_states = tuning::kStatesInTrial;
  double repricing_effort = 1;
  std::function<Wish(const Glance&)> wish = [](const Glance&) { return Wish::kGoOn; };
  /// Given the log up to a position, when it is full and before a save. The result has the rest.
  std::function<void(PruningLog, int)> keep_log = [](const PruningLog&, int) {};
  std::function<void(const Unit&)> save = [](const Unit&) {};
  Surveyor* surveyor = nullptr;  ///< For the course's board and order. With none, no windows.
  Room room{};
  Witness* witness = nullptr;
  Profile* profile = nullptr;  ///< It is told what the whole team does, but for the time.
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
  // What it has found: a packing, or with no trail a clue to one, or a count.
  Packing packing;
  std::optional<Clue> clue;
  Big count;
  PruningLog log;
  std::int64_t states = 0;
  std::int64_t stages = 0;
  std::size_t largest = 0;  ///< The team's largest layer.
  std::size_t fullest = 0;  ///< The most of that layer that one member held.
};

/// The exact search. It moves `unit` on until one of the ends above, and loses no state that the
/// rules allow: a paused or full unit can be carried on, whole or in parts.
SweepResult sweep(const Course& course, Unit& unit, const SweepSettings& settings,
                  const ShouldStop& stop, Team& team = Team::solo());

/// Repeats a sweep that wrote `log` and ended at `position`, with no LP. False if stopped.
/// Of the settings it takes the room and, for a log with splits, the surveyor.
bool replay(const Course& course, Unit& unit, const PruningLog& log, int position,
            const SweepSettings& settings, const ShouldStop& stop, Team& team = Team::solo());

/// The memory in which a sweep can hold a layer, and the other way round.
double bytes_for(const Course& course, double states);
std::size_t states_within(const Course& course, std::size_t bytes);

}  // namespace dominomax
