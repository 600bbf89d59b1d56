#include "common/symmetry.hpp"

namespace dominomax {

std::array<Place, 2> box_of(std::span<const Domino> dominoes) {
  Place low = dominoes.front().brick().front();
  Place high = low;
  for (const Domino& d : dominoes) {
    low = {std::min(low.row, d.row), std::min(low.col, d.col)};
    high = {std::max(high.row, d.row + d.height()), std::max(high.col, d.col + d.width())};
  }
  return {low, high};
}

std::vector<Symmetry> symmetries_of(const Board& board) {
  std::vector<Place> cells;
  board.for_each_place([&](Place at) {
    if (board.contains(at)) cells.push_back(at);
  });
  if (cells.empty()) return {Symmetry{}};
  const auto [left, right] = std::ranges::minmax(cells, {}, &Place::col);
  const Place low{cells.front().row, left.col};
  const Place high{cells.back().row, right.col};

  const bool square = high.row - low.row == high.col - low.col;
  std::vector<Symmetry> found;
  for (int code = 0; code < (square ? 8 : 4); ++code) {
    const Symmetry motion = Symmetry::coded(code, low, high);
    if (std::ranges::all_of(cells, [&](Place cell) { return board.contains(motion(cell)); }))
      found.push_back(Symmetry::coded(code, low, {high.row + 1, high.col + 1}));
  }
  return found;
}

std::vector<Symmetry> symmetries_of(std::vector<Domino> dominoes) {
  if (dominoes.empty()) return {Symmetry{}};
  std::sort(dominoes.begin(), dominoes.end());
  const auto [low, high] = box_of(dominoes);
  const bool square = high.row - low.row == high.col - low.col;
  std::vector<Symmetry> found;
  for (int code = 0; code < (square ? 8 : 4); ++code) {
    const Symmetry motion = Symmetry::coded(code, low, high);
    const auto stays = [&](const Domino& domino) {
      return std::binary_search(dominoes.begin(), dominoes.end(), motion(domino));
    };
    if (std::all_of(dominoes.begin(), dominoes.end(), stays)) found.push_back(motion);
  }
  return found;
}

}  // namespace dominomax
