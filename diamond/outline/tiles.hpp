#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "common/geometry/board.hpp"

namespace dominomax::outline {

/// A brick or a bare point, as a box of points.
struct Tile {
  int row = 0;
  int col = 0;
  int height = 1;
  int width = 1;

  static constexpr Tile of(const Placement& d) {
    return {d.row, d.col, d.height() + 1, d.width() + 1};
  }

  [[nodiscard]] constexpr bool bare() const { return height == 1; }
  [[nodiscard]] constexpr bool meets(const Tile& other) const {
    return row < other.row + other.height && other.row < row + height &&
           col < other.col + other.width && other.col < col + width;
  }
  [[nodiscard]] constexpr bool covers(Place point) const { return meets({point.row, point.col}); }

  friend bool operator==(const Tile&, const Tile&) = default;
};

/// The places of `within` that a walk from `start` reaches, by steps along rows and columns.
Board reached_from(Place start, const Board& within);

/// The tiles that may lie on a board. A packing, with its bare points, tiles the region by them.
class Tiles {
 public:
  explicit Tiles(std::span<const Placement> dominoes);

  /// The points of the board's bricks, and all that they enclose. A hole is always bare.
  [[nodiscard]] const Board& region() const { return region_; }
  [[nodiscard]] int area() const { return area_; }
  [[nodiscard]] int holes() const { return holes_; }
  /// The least box that holds the region.
  [[nodiscard]] const Tile& box() const { return box_; }

  /// Checkpoints name banned tiles by these numbers, which are below `numbers()`.
  [[nodiscard]] int number(const Tile& tile) const {
    return 3 * (tile.row * region_.cols() + tile.col) + tile.height - 1;
  }
  [[nodiscard]] int numbers() const { return static_cast<int>(allowed_.size()); }

  [[nodiscard]] bool allows(const Tile& tile) const {
    return region_.contains(Place{tile.row, tile.col}) && allowed_[number(tile)];
  }
  /// The allowed tiles that cover a point.
  [[nodiscard]] std::vector<Tile> on(Place point) const;
  void ban(std::span<const int> numbers);

  /// A quarter turn clockwise, if the box is a square.
  [[nodiscard]] Tile turned(const Tile& tile) const {
    return {box_.row + tile.col - box_.col,
            box_.col + box_.height - (tile.row - box_.row) - tile.height, tile.width, tile.height};
  }

 private:
  Board region_;
  Tile box_{0, 0, 0, 0};
  int area_ = 0;
  int holes_ = 0;
  std::vector<bool> allowed_;
};

/// `places`, and all places that they cut off from the far outside.
Board with_enclosed(const Board& places);

}  // namespace dominomax::outline
