#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <vector>

namespace dominomax {

/// A cell, or a point: point (r, c) is the top-left corner of cell (r, c).
struct Place {
  int row = 0;
  int col = 0;

  friend auto operator<=>(const Place&, const Place&) = default;
};

enum class Direction : std::uint8_t { kFlat, kUpright };

inline constexpr std::array kDirections{Direction::kFlat, Direction::kUpright};

inline constexpr int kBrickPoints = 6;

/// A domino, by its top-left cell.
struct Domino {
  int row = 0;
  int col = 0;
  Direction direction = Direction::kFlat;

  [[nodiscard]] constexpr bool flat() const { return direction == Direction::kFlat; }
  [[nodiscard]] constexpr int height() const { return flat() ? 1 : 2; }
  [[nodiscard]] constexpr int width() const { return flat() ? 2 : 1; }

  [[nodiscard]] constexpr std::array<Place, 2> cells() const {
    return {{{row, col}, {row + height() - 1, col + width() - 1}}};
  }

  /// The corners of its cells. Two dominoes touch exactly when their bricks share a point.
  [[nodiscard]] constexpr std::array<Place, 6> brick() const {
    const Place fifth = flat() ? Place{row, col + 2} : Place{row + 2, col};
    const Place last{row + height(), col + width()};
    return {{{row, col}, {row, col + 1}, {row + 1, col}, {row + 1, col + 1}, fifth, last}};
  }

  [[nodiscard]] constexpr Domino moved(int rows, int cols) const {
    return {row + rows, col + cols, direction};
  }

  /// The domino on two neighbouring cells, given in either order.
  static constexpr Domino on(Place a, Place b) {
    const Place first = a < b ? a : b;
    return {first.row, first.col, a.row == b.row ? Direction::kFlat : Direction::kUpright};
  }

  friend auto operator<=>(const Domino&, const Domino&) = default;
};

using Packing = std::vector<Domino>;

}  // namespace dominomax
