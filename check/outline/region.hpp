#pragma once

#include <algorithm>
#include <compare>
#include <set>
#include <vector>

#include "check/geometry/claim.hpp"

namespace check {

/// Point (r, c), drawn as the square between lines r and r + 1, c and c + 1. Also a corner of such
/// squares, or a step between corners.
struct Point {
  int row = 0;
  int col = 0;

  Point operator+(Point other) const { return {row + other.row, col + other.col}; }
  auto operator<=>(const Point&) const = default;
};

/// A brick, or a bare point. A packing and its bare points tile the region with tiles.
struct Tile {
  int row = 0;
  int col = 0;
  int height = 1;
  int width = 1;

  [[nodiscard]] bool meets(const Tile& other) const {
    return std::max(row, other.row) < std::min(row + height, other.row + other.height) &&
           std::max(col, other.col) < std::min(col + width, other.col + other.width);
  }
  [[nodiscard]] bool covers(Point point) const { return meets({point.row, point.col}); }
  Tile operator+(Point shift) const { return {row + shift.row, col + shift.col, height, width}; }
  auto operator<=>(const Tile&) const = default;
};

/// One unit of a border, with the core on its right.
struct Edge {
  Point from;
  Point step;

  [[nodiscard]] Point left() const {
    return {from.row + (step.row - step.col - 1) / 2, from.col + (step.col + step.row - 1) / 2};
  }
  [[nodiscard]] Point right() const { return left() + Point{step.col, -step.row}; }
};

/// A region, cut in two by a simple closed curve.
struct Cut {
  std::vector<Point> rim;
  std::vector<Edge> border;  ///< Clockwise, from the top-left corner of the core's first point.
};

/// The points of a board's bricks with all that they enclose, and the tiles not yet banned.
struct Region {
  std::set<Point> points;
  std::set<Tile> tiles;

  explicit Region(const std::vector<Placement>& bricks);

  [[nodiscard]] bool has(const Placement& brick) const {
    return tiles.contains({brick.row, brick.col, brick.upright() ? 3 : 2, brick.upright() ? 2 : 3});
  }

  [[nodiscard]] std::vector<Tile> tiles_on(Point point) const;
  [[nodiscard]] Cut cut(int depth, int tip) const;
};

}  // namespace check
