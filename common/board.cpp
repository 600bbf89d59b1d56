#include "common/board.hpp"

#include <algorithm>
#include <cstdlib>

namespace dominomax {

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

Board Board::rectangle(int rows, int cols) {
  Board board(rows, cols);
  std::ranges::fill(board.cells_, 1);
  return board;
}

int Board::cell_count() const {
  return static_cast<int>(std::count(cells_.begin(), cells_.end(), 1));
}

std::vector<Domino> Board::dominoes() const {
  std::vector<Domino> all;
  for (int row = 0; row < rows_; ++row) {
    for (int col = 0; col < cols_; ++col) {
      for (const Direction direction : kDirections) {
        if (const Domino domino{row, col, direction}; contains(domino)) all.push_back(domino);
      }
    }
  }
  return all;
}

}  // namespace dominomax
