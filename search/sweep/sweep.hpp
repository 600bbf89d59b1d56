#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include "search/sweep/course.hpp"
#include "search/sweep/layer.hpp"
#include "search/sweep/repricer.hpp"
#include "search/sweep/trail.hpp"

namespace dominomax {

/// A set of row prefixes: the states of one layer that lie in one key range.
struct Unit {
  Layer layer;
  Trail trail;
  Pool pool;

  static Unit root(const Course& course) { return {Layer::start(course.words()), {}, {}}; }
  [[nodiscard]] Unit within(const KeyRange& range) const;
};

struct SweepSettings {
  /// The most states that a stage may make. A layer of over three quarters as many must be split.
  std::size_t max_states = std::size_t{1} << 22U;
  double repricing_effort = 1;
  /// Asked between stages, with the layer and the number of states made so far.
  std::function<bool(const Layer&, std::int64_t)> should_pause = [](const Layer&, std::int64_t) {
    return false;
  };
  /// Given the log up to a position, whenever it is full. The result holds only the rest.
  std::function<void(PruningLog, int)> on_full_log = [](const PruningLog&, int) {};
};

struct SweepResult {
  enum class End : std::uint8_t {
    kExhausted,  ///< No state of the unit reaches the target.
    kFound,
    kPaused,
    kFull,  ///< The layer is too large to go on with.
  };
  End end = End::kPaused;
  Packing packing;
  PruningLog log;
  std::int64_t states = 0;
};

/// The exact search. It moves `unit` on until one of the ends above, and loses no state that the
/// rules allow: a paused or full unit can be carried on, whole or in parts.
SweepResult sweep(const Course& course, Unit& unit, const SweepSettings& settings,
                  const ShouldStop& stop);

/// Repeats a sweep that wrote `log` and ended at `position`, with no LP. False if stopped.
bool replay(const Course& course, Unit& unit, const PruningLog& log, int position,
            const ShouldStop& stop);

/// The largest `max_states` with which a sweep stays within `bytes`.
std::size_t states_within(const Course& course, std::size_t bytes);

}  // namespace dominomax
