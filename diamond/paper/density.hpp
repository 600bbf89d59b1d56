#pragma once

#include <vector>

#include "common/geometry/board.hpp"

namespace dominomax {

/// The 2023 paper's density measures. A domino's hull is the ten cells around it, and a cell's
/// cover level is the number of dominoes that hold it in their two cells or their hull.
class Density {
 public:
  /// Occupancies are counted in parts of this, so they are exact. No level is above 9, even where
  /// dominoes touch.
  static constexpr int kUnit = 2520;

  /// The dominoes must lie on the board and not overlap.
  Density(const Board& board, const Packing& packing);

  /// Whether a cell is on the board or in its margin, which is one cell wide.
  [[nodiscard]] bool in_region(Place cell) const { return level(cell) >= 0; }
  /// For the cells of the rectangle and its margin; −1 outside the region.
  [[nodiscard]] int level(Place cell) const { return levels_[cell.row + 1][cell.col + 1]; }

  /// How many cells of the region have each level, from 0 up.
  [[nodiscard]] const std::vector<int>& histogram() const { return histogram_; }
  [[nodiscard]] int voids() const { return histogram_.front(); }
  [[nodiscard]] int region_size() const;

  /// Σ level over the domino's twelve cells.
  [[nodiscard]] int overlap(const Placement& domino) const;
  /// Σ 1/level over them, in parts of kUnit.
  [[nodiscard]] int occupancy(const Placement& domino) const;

 private:
  std::vector<std::vector<int>> levels_;
  std::vector<int> histogram_{0};
};

}  // namespace dominomax
