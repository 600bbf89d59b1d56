#pragma once

#include <cstdint>

#include "common/problem.hpp"
#include "search/rules.hpp"

namespace dominomax {

struct FinderSettings {
  Packing incumbent;
  int upper = 0;  ///< A proved bound: reaching it ends the attempt.
  /// Attempts take the finders in turn, and later ones try harder.
  int attempt = 0;
  std::uint64_t seed = 0;
  /// For D_n: a packing of D_{n−12} that the same run has found, if there is one.
  Packing smaller;
  std::size_t max_states = SIZE_MAX;  ///< As for a sweep.
};

/// One attempt, on each thread of the arena, to beat the incumbent. The result is no smaller.
Packing find_packing(const Problem& problem, const FinderSettings& settings,
                     const ShouldStop& stop);

}  // namespace dominomax
