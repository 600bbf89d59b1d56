#pragma once

#include <memory>
#include <span>

#include "search/sweep/surveyor.hpp"

namespace dominomax {

struct RaceResult {
  std::size_t winner = 0;
  int bound = 0;    ///< A sweep would soon refute any target above it.
  Packing packing;  ///< If a trial has found one.
  std::int64_t states = 0;
};

/// Chooses among the orders of a board with windows. All sweep toward `target` with ever more
/// slack, and one that falls far behind drops out. It proves nothing.
RaceResult race(std::span<const std::unique_ptr<Surveyor>> orders, int target, bool counting,
                std::size_t max_states, const ShouldStop& stop);

}  // namespace dominomax
