#pragma once

#include <cstdint>
#include <optional>

#include "common/problem.hpp"

namespace dominomax::test {

struct Exhausted {
  int maximum = 0;
  std::uint64_t packings = 0;
  std::optional<std::uint64_t> up_to_symmetry;  ///< Where the packings are few enough to list.
};

/// An exhaustive search on a board within 8×8. It knows nothing of sites or forms: it turns the
/// piece's cells itself, and applies the touch rule to cells.
Exhausted exhaust(const Problem& problem);

/// By seed, within 8×8: a full rectangle, or one with holes that has no symmetry, a half turn, a
/// quarter turn or a mirror.
Board small_board(int seed);

}  // namespace dominomax::test
