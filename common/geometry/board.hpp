#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "common/geometry/placement.hpp"

namespace dominomax {

/// The longest side of a board that the solver takes.
inline constexpr int kMaxSide = 250;
/// A rectangle that is at most so wide may be so long.
inline constexpr int kMaxStripWidth = 12;
inline constexpr int kMaxLength = 10'000;

constexpr bool is_within_limits(int rows, int cols) {
  return std::min(rows, cols) >= 0 &&
         std::max(rows, cols) <= (std::min(rows, cols) <= kMaxStripWidth ? kMaxLength : kMaxSide);
}

/// Throws InputError unless a rectangle is.
void require_within_limits(int rows, int cols);

/// A set of cells within a rectangle.
class Board {
 public:
  Board() = default;
  /// A rectangle with no cells in it yet.
  Board(int rows, int cols);

  static Board diamond(int n);
  static Board triangle(int n);
  static Board rectangle(int rows, int cols);

  [[nodiscard]] int rows() const { return rows_; }
  [[nodiscard]] int cols() const { return cols_; }
  [[nodiscard]] int cell_count() const;
  /// In row order.
  [[nodiscard]] std::vector<Place> cells() const;

  /// Places beyond the rectangle are welcome, and are not on the board.
  [[nodiscard]] bool contains(Place cell) const {
    return cell.row >= 0 && cell.row < rows_ && cell.col >= 0 && cell.col < cols_ &&
           cells_[index(cell)];
  }
  [[nodiscard]] bool contains(const Placement& placement) const {
    bool all = true;
    placement.for_each_cell([&](Place cell) { all = all && contains(cell); });
    return all;
  }

  /// Every placement of these forms that lies on the board, in row order.
  [[nodiscard]] Packing placements(std::span<const Form> forms) const;
  /// Those of the 2023 paper's domino.
  [[nodiscard]] Packing dominoes() const {
    return placements(std::array{Form::kFlat, Form::kUpright});
  }

  void add(Place cell) { cells_[index(cell)] = true; }
  void remove(Place cell) { cells_[index(cell)] = false; }

  /// Calls `visit` with each place of the rectangle, cell or not, in row order.
  template <class Visit>
  void for_each_place(Visit visit) const {
    for (int row = 0; row < rows_; ++row) {
      for (int col = 0; col < cols_; ++col) visit(Place{row, col});
    }
  }

  friend bool operator==(const Board&, const Board&) = default;

 private:
  [[nodiscard]] std::size_t index(Place cell) const {
    return static_cast<std::size_t>(cell.row) * cols_ + cell.col;
  }

  int rows_ = 0;
  int cols_ = 0;
  std::vector<bool> cells_;
};

}  // namespace dominomax
