#pragma once

#include <cstddef>

#include "common/geometry/problem.hpp"

namespace dominomax {

/// The bytes that a board takes whatever the search does. The factors were measured on boards of
/// up to 250×250, and err on the high side.
struct Needs {
  std::size_t ledger = 0;     ///< While it is open.
  std::size_t task = 0;       ///< For any task: its grid, its prices, and the result's text.
  std::size_t patchwork = 0;  ///< Beside that, before the first join. Zero if it has none.

  Needs(const Problem& problem, bool counting);

  /// The least memory for a rank, which leaves a quarter to the search.
  [[nodiscard]] std::size_t least() const;
};

/// Throws InputError if a problem that has a rule is too large to compile.
void require_rule_small_enough(const Problem& problem);
/// Throws InputError if it is, or if no order of the board is narrow enough for a sweep.
void require_narrow_enough(const Problem& problem);

/// Throws InputError, with the amount, if the board needs more than `memory`.
void require_memory_for(const Problem& problem, bool counting, std::size_t memory);

}  // namespace dominomax
