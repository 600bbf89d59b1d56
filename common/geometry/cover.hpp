#pragma once

#include <vector>

#include "common/big.hpp"
#include "common/geometry/placement.hpp"

namespace dominomax {

/// How many of a board's maximum packings cover each cell.
struct Cover {
  Big packings;
  std::vector<std::vector<Big>> cells;  ///< By row and column. Zero off the board.

  [[nodiscard]] const Big& at(Place cell) const { return cells[cell.row][cell.col]; }
  [[nodiscard]] bool always(Place cell) const { return packings > 0 && at(cell) == packings; }
  [[nodiscard]] bool never(Place cell) const { return at(cell) == Big(); }
  [[nodiscard]] double share(Place cell) const {
    return never(cell) ? 0 : static_cast<double>(1'000'000 * at(cell) / packings) / 1e6;
  }
};

}  // namespace dominomax
