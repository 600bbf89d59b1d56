#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "common/big.hpp"
#include "search/stage/stepper.hpp"
#include "search/sweep/bound.hpp"
#include "search/sweep/profile.hpp"

namespace dominomax {

struct SweepSettings {
  MakeBounds bounds{};
  double effort = 1;  ///< On the bounds, against the usual.

  /// The most states that a stage may make, for each member. With more, the layer must be divided.
  std::size_t max_states = SIZE_MAX;
  Storage storage{};

  // These two are as for a stage.
  std::function<AfterStage(const StageProgress&)> after{};
  std::function<void(Layer&)> on_entry{};

  /// Is given each log that is full, with the position that it reaches. The result has the last.
  std::function<void(const PruningLog&, int)> keep_log = [](const PruningLog&, int) {};
  /// Is given the layer and the log in hand, when `after` asks for that. It changes no state to
  /// come.
  std::function<void(const StoredLayer&, const PruningLog&)> save{};

  bool names_packing = true;   ///< If not, a success gives only a clue.
  Profile* profile = nullptr;  ///< It is told what the whole team does, but for the time.
  Selection known{};           ///< For debugging: a packing that reaches the target, or none.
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

  // What it has found: a count, or a packing, or else a clue to one.
  Big count;
  Selection packing;
  std::optional<Clue> clue;

  PruningLog log;
  std::int64_t states = 0;
  std::int64_t stages = 0;
  std::size_t largest = 0;  ///< The team's largest layer.
  std::size_t fullest = 0;  ///< The most of that layer that one member held.
};

/// A member's share of the layer from which every sweep begins.
StoredLayer first_layer(const SweepSetup& setup, Team& team = Team::solo());

/// The exact search. It moves a *unit* on, the states of one layer in one range of keys, until one
/// of the ends above. It loses no state that the rules allow: a paused or full unit can be carried
/// on, whole or in parts.
SweepResult sweep(const SweepSetup& setup, StoredLayer& unit, const SweepSettings& settings,
                  const Meter& meter, Team& team = Team::solo());

/// Repeats a sweep that wrote `log` and ended at `position`, with no lessons. False if stopped.
/// Of the settings it takes the bounds and the storage.
bool replay(const SweepSetup& setup, StoredLayer& unit, const PruningLog& log, int position,
            const SweepSettings& settings, const Meter& meter, Team& team = Team::solo());

/// What the prices in hand and the LPs take.
std::size_t bytes_beside_states(const Grid& grid);
/// The memory in which a sweep can hold a layer, and the other way round.
double bytes_for(const SweepSetup& setup, double states);
std::size_t states_within(const SweepSetup& setup, std::size_t bytes);

}  // namespace dominomax
