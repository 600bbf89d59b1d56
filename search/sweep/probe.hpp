#pragma once

#include <optional>

#include "search/sweep/sweep.hpp"

/// Trials: sweeps with only a part of the slack. They prove nothing, and only their cost leaves
/// these functions.
namespace dominomax {

struct Forecast {
  double seconds = 0;  ///< For sweeping the unit to its end, on these threads.
  double growth = 1;   ///< How many times the longest trial that is. The higher, the less sure.
  double trend = 1;    ///< The growth that the last two trials alone suggest. It may be lower.
};

/// Sweeps `unit` with a little of its slack, then with more, until stopped. The cost grows about
/// exponentially with the slack, so the trials point to that of the real sweep. Empty if no trial
/// ended.
std::optional<Forecast> probe(const Course& course, const Unit& unit, const ShouldStop& stop,
                              Surveyor* surveyor = nullptr);

/// Tries some courses with ever more slack, and returns the index of the one that is likely to make
/// the fewest states. It takes a fraction of a second, and the first wins unless it is far behind.
std::size_t cheapest_course(std::span<const Course> courses, std::size_t max_states,
                            const ShouldStop& stop);

}  // namespace dominomax
