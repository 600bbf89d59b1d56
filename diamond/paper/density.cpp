#include "diamond/paper/density.hpp"

#include <numeric>

namespace dominomax {
namespace {

template <class Visit>
void for_cells_around(Place first, int height, int width, Visit visit) {
  for (int row = first.row - 1; row <= first.row + height; ++row) {
    for (int col = first.col - 1; col <= first.col + width; ++col) visit(Place{row, col});
  }
}

template <class Visit>
void for_cells_around(const Placement& domino, Visit visit) {
  for_cells_around({domino.row, domino.col}, domino.height(), domino.width(), visit);
}

}  // namespace

Density::Density(const Board& board, const Packing& packing)
    : levels_(board.rows() + 2, std::vector<int>(board.cols() + 2, -1)) {
  const auto at = [&](Place cell) -> int& { return levels_[cell.row + 1][cell.col + 1]; };
  for (int row = 0; row < board.rows(); ++row) {
    for (int col = 0; col < board.cols(); ++col) {
      if (board.contains(Place{row, col}))
        for_cells_around({row, col}, 1, 1, [&](Place cell) { at(cell) = 0; });
    }
  }
  for (const Placement& domino : packing) for_cells_around(domino, [&](Place cell) { ++at(cell); });
  for (const std::vector<int>& row : levels_) {
    for (const int level : row) {
      if (level >= std::ssize(histogram_)) histogram_.resize(level + 1);
      if (level >= 0) ++histogram_[level];
    }
  }
}

int Density::region_size() const {
  return std::accumulate(histogram_.begin(), histogram_.end(), 0);
}

int Density::overlap(const Placement& domino) const {
  int sum = 0;
  for_cells_around(domino, [&](Place cell) { sum += level(cell); });
  return sum;
}

int Density::occupancy(const Placement& domino) const {
  int sum = 0;
  for_cells_around(domino, [&](Place cell) { sum += kUnit / level(cell); });
  return sum;
}

}  // namespace dominomax
