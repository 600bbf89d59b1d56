#pragma once

#include <cstdint>
#include <span>

#include "common/placement.hpp"
#include "search/rules.hpp"

namespace dominomax {

struct FinderSettings {
  Packing incumbent;
  int upper = 0;  ///< A proved bound: reaching it ends the attempt.
  /// Attempts take the finders in turn, and later ones try harder.
  int attempt = 0;
  std::uint64_t seed = 0;
  int aim = 0;  ///< The likely maximum, if one is known.
  /// For D_n: a packing of D_{n−12} that the same run has found, if there is one.
  Packing smaller{};
  Survey survey{};  ///< Only for a guided beam.
};

/// One attempt, on each thread of the arena, to beat the incumbent. The result is no smaller.
Packing find_packing(std::span<const Placement> placements, const FinderSettings& settings,
                     std::size_t memory, const ShouldStop& stop);

}  // namespace dominomax
