#pragma once

#include <optional>

#include "search/sweep/sweep.hpp"

namespace dominomax {

struct Forecast {
  double seconds = 0;  ///< For sweeping the unit to its end, on these threads.
  double growth = 1;   ///< How many times the longest trial that is. The higher, the less sure.
  double trend = 1;    ///< The growth that the last two trials alone suggest. It may be lower.
};

/// Sweeps `unit` with a little of its slack, then with more, until stopped. The cost grows about
/// exponentially with the slack, so the trials point to that of the real sweep. Empty if no trial
/// ended. Trials prove nothing, and only their cost leaves this function.
std::optional<Forecast> probe(const Course& course, const Unit& unit, const ShouldStop& stop);

}  // namespace dominomax
