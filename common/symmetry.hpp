#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <utility>
#include <vector>

#include "common/board.hpp"

namespace dominomax {

/// One of the eight motions of a square, about the centre of the box from `low` to `high`.
struct Symmetry {
  Place low;
  Place high;
  bool transpose = false;
  bool flip_rows = false;
  bool flip_cols = false;

  static constexpr int kCodes = 8;
  /// Code 0 is the identity, and those below 4 keep rows as rows.
  static constexpr Symmetry coded(int code, Place low, Place high) {
    return {low, high, code / 4 == 1, code / 2 % 2 == 1, code % 2 == 1};
  }
  [[nodiscard]] constexpr int code() const {
    return (transpose ? 4 : 0) + (flip_rows ? 2 : 0) + (flip_cols ? 1 : 0);
  }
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

/// The first and the last point of the least box round some bricks. There must be one.
std::array<Place, 2> box_of(std::span<const Domino> dominoes);

/// The motions that map a board's cells onto themselves, about a box of points.
std::vector<Symmetry> symmetries_of(const Board& board);

/// The motions that map a set of dominoes onto itself, the identity among them.
std::vector<Symmetry> symmetries_of(std::vector<Domino> dominoes);

}  // namespace dominomax
