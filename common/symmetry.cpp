#include "common/symmetry.hpp"

namespace dominomax {

std::vector<Symmetry> symmetries_of(std::vector<Domino> dominoes) {
  if (dominoes.empty()) return {Symmetry{}};
  std::sort(dominoes.begin(), dominoes.end());
  Place low = dominoes.front().brick().front();
  Place high = low;
  for (const Domino& domino : dominoes) {
    const Place last = domino.brick().back();
    low.col = std::min(low.col, domino.col);
    high = {std::max(high.row, last.row), std::max(high.col, last.col)};
  }

  const bool square = high.row - low.row == high.col - low.col;
  std::vector<Symmetry> found;
  for (unsigned code = 0; code < (square ? 8U : 4U); ++code) {
    const Symmetry motion{low, high, (code & 4U) != 0, (code & 2U) != 0, (code & 1U) != 0};
    const auto stays = [&](const Domino& domino) {
      return std::binary_search(dominoes.begin(), dominoes.end(), motion(domino));
    };
    if (std::all_of(dominoes.begin(), dominoes.end(), stays)) found.push_back(motion);
  }
  return found;
}

}  // namespace dominomax
