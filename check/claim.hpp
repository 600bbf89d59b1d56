#pragma once

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "input.hpp"

namespace check {

/// A domino's corner points, by the top-left one. It is 2×3 if flat, and 3×2 if upright.
struct Brick {
  int row = 0;
  int col = 0;
  bool upright = false;

  [[nodiscard]] bool meets(const Brick& other) const {
    const auto reaches = [](const Brick& a, const Brick& b) {
      return b.row < a.row + (a.upright ? 3 : 2) && b.col < a.col + (a.upright ? 2 : 3);
    };
    return reaches(*this, other) && reaches(other, *this);
  }
  auto operator<=>(const Brick&) const = default;
};

/// From [row, column, "H" or "V"].
Brick brick_of(const Json& domino);

using Cells = std::set<std::pair<int, int>>;

Cells diamond_cells(int n);
/// One for each domino that lies on D_n.
std::vector<Brick> diamond_bricks(int n);
/// Reads a list of dominoes. Throws unless they lie on the cells, and no two touch.
std::vector<Brick> legal_dominoes(const Json& dominoes, const Cells& cells);

/// A result whose board, packing, reductions and prices have been verified.
struct Claim {
  std::string title;
  std::string status;
  Int lower = 0;
  Int upper = 0;              ///< As claimed. Below `price_bound`, it needs more proof.
  std::vector<Brick> bricks;  ///< In order: one for each domino that reductions leave.
  std::set<Brick> banned;     ///< Peeling has shown that no packing above `upper` has these.
  Int scale = 1;
  std::vector<std::vector<Int>> prices;  ///< By row and column; zero where no brick reaches.
  Int total = 0;
  Int price_bound = 0;

  /// Throws, with the first thing that fails.
  explicit Claim(const Json& result);
  /// Turns it into a claim about some bricks that meet no others.
  void narrow_to(std::vector<Brick> part);
};

/// Calls visit(row, col) for the six points of a brick, the top-left one first.
template <class Visit>
void for_points(const Brick& brick, Visit visit) {
  for (int row = 0; row < (brick.upright ? 3 : 2); ++row) {
    for (int col = 0; col < (brick.upright ? 2 : 3); ++col) visit(brick.row + row, brick.col + col);
  }
}

}  // namespace check
