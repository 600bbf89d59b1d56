#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <utility>
#include <vector>

#include "common/geometry/problem.hpp"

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
  [[nodiscard]] constexpr bool is_rotation() const { return transpose == (flip_rows != flip_cols); }
  [[nodiscard]] constexpr bool half_turn() const { return !transpose && flip_rows && flip_cols; }

  [[nodiscard]] constexpr Place operator()(Place place) const {
    int row = place.row - low.row;
    int col = place.col - low.col;
    if (transpose) std::swap(row, col);
    return {flip_rows ? high.row - row : low.row + row, flip_cols ? high.col - col : low.col + col};
  }

  /// The image of a placement, where the box is one of corners.
  [[nodiscard]] Placement operator()(const Placement& placement) const {
    const Place a = (*this)(Place{placement.row, placement.col});
    const Place b =
        (*this)(Place{placement.row + placement.height(), placement.col + placement.width()});
    return {std::min(a.row, b.row), std::min(a.col, b.col),
            placement.form.moved(transpose, flip_rows, flip_cols)};
  }

  /// What this motion of a box of corners does to the sites of a rule.
  [[nodiscard]] constexpr Symmetry on_sites(Touch touch) const {
    if (touch == Touch::kCorners)
      return coded(code(), {2 * low.row, 2 * low.col}, {2 * high.row, 2 * high.col});
    return touch == Touch::kFreely ? coded(code(), low, {high.row - 1, high.col - 1}) : *this;
  }
};

/// The first and the last corner of the least box round some placements. There must be one.
std::array<Place, 2> box_of(std::span<const Placement> placements);

/// The motions that keep both a board's cells and its placements, about a box of corners.
std::vector<Symmetry> symmetries_of(const Problem& problem);

/// The motions that map a set of placements onto itself, the identity among them.
std::vector<Symmetry> symmetries_of(std::span<const Placement> placements);

/// Sorted, and each once.
Packing images_of(const Packing& placements, std::span<const Symmetry> motions);

}  // namespace dominomax
