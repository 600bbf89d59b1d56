#pragma once

#include <string>
#include <vector>

#include "input.hpp"

namespace check {

/// A domino's corner points, by the top-left one. It is 2×3 if flat, and 3×2 if upright.
struct Brick {
  int row = 0;
  int col = 0;
  bool upright = false;
};

/// A result whose board, packing and prices have been verified.
struct Claim {
  std::string title;
  std::string status;
  Int lower = 0;
  Int upper = 0;              ///< As claimed. If it is below `price_bound`, a sweep must prove it.
  std::vector<Brick> bricks;  ///< One for each domino that lies on the board.
  Int scale = 1;
  std::vector<std::vector<Int>> prices;  ///< By row and column; zero where no brick reaches.
  Int total = 0;
  Int price_bound = 0;

  /// Throws, with the first thing that fails.
  explicit Claim(const Json& result);
};

/// Calls visit(row, col) for the six points of a brick, the top-left one first.
template <class Visit>
void for_points(const Brick& brick, Visit visit) {
  for (int row = 0; row < (brick.upright ? 3 : 2); ++row) {
    for (int col = 0; col < (brick.upright ? 2 : 3); ++col) visit(brick.row + row, brick.col + col);
  }
}

}  // namespace check
