#include "common/geometry/board.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "common/error.hpp"

namespace dominomax {

void require_within_limits(int rows, int cols) {
  if (!is_within_limits(rows, cols))
    throw InputError(fmt::format(
        "{}x{} is over the limit: a side must be from 0 to {}, or to {} if the other is at most {}",
        rows, cols, kMaxSide, kMaxLength, kMaxStripWidth));
}

Board::Board(int rows, int cols)
    : rows_(rows), cols_(cols), cells_(static_cast<std::size_t>(rows) * cols) {}

Board Board::diamond(int n) {
  Board board(n, n);
  for (int row = 0; row < n; ++row) {
    for (int col = 0; col < n; ++col) {
      if (std::abs(2 * row - (n - 1)) + std::abs(2 * col - (n - 1)) <= n - n % 2) {
        board.add({row, col});
      }
    }
  }
  return board;
}

Board Board::triangle(int n) {
  Board board(n, n);
  board.for_each_place([&](Place at) { board.cells_[board.index(at)] = at.col <= at.row; });
  return board;
}

Board Board::rectangle(int rows, int cols) {
  Board board(rows, cols);
  board.cells_.flip();
  return board;
}

int Board::cell_count() const {
  return static_cast<int>(std::count(cells_.begin(), cells_.end(), true));
}

std::vector<Place> Board::cells() const {
  std::vector<Place> all;
  for_each_place([&](Place at) {
    if (contains(at)) all.push_back(at);
  });
  return all;
}

Packing Board::placements(std::span<const Form> forms) const {
  Packing all;
  for_each_place([&](Place at) {
    for (const Form form : forms) {
      if (const Placement placement{at.row, at.col, form}; contains(placement))
        all.push_back(placement);
    }
  });
  return all;
}

}  // namespace dominomax
