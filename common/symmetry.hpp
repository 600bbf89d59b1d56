#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "common/domino.hpp"

namespace dominomax {

/// One of the eight motions of a square, about the centre of the box from `low` to `high`.
struct Symmetry {
  Place low;
  Place high;
  bool transpose = false;
  bool flip_rows = false;
  bool flip_cols = false;

  [[nodiscard]] constexpr bool half_turn() const { return !transpose && flip_rows && flip_cols; }

  [[nodiscard]] constexpr Place operator()(Place place) const {
    int row = place.row - low.row;
    int col = place.col - low.col;
    if (transpose) std::swap(row, col);
    return {flip_rows ? high.row - row : low.row + row, flip_cols ? high.col - col : low.col + col};
  }

  /// The image of a domino, where the box is one of points.
  [[nodiscard]] constexpr Domino operator()(const Domino& domino) const {
    const Place a = (*this)(domino.brick().front());
    const Place b = (*this)(domino.brick().back());
    return {std::min(a.row, b.row), std::min(a.col, b.col),
            domino.flat() != transpose ? Direction::kFlat : Direction::kUpright};
  }
};

/// The motions that map a set of dominoes onto itself, the identity among them.
std::vector<Symmetry> symmetries_of(std::vector<Domino> dominoes);

}  // namespace dominomax
