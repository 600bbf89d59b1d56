#include "check/outline/region.hpp"

#include <array>

namespace check {
namespace {

using Points = std::set<Point>;

constexpr std::array<Point, 4> kCompass{{{0, 1}, {1, 0}, {0, -1}, {-1, 0}}};

/// Takes out of `points` those that are joined to `start` by sides, and returns them.
Points take_part(Points& points, Point start) {
  Points part;
  for (std::vector<Point> open{start}; !open.empty();) {
    const Point point = open.back();
    open.pop_back();
    if (points.erase(point) == 0) continue;
    part.insert(point);
    for (const Point step : kCompass) open.push_back(point + step);
  }
  return part;
}

/// The top-left and the bottom-right point of the least box round some points.
std::array<Point, 2> box_of(const Points& points) {
  const auto [left, right] = std::ranges::minmax(points, {}, &Point::col);
  return {{{points.begin()->row, left.col}, {points.rbegin()->row, right.col}}};
}

void fill_holes(Points& points) {
  const auto [low, high] = box_of(points);
  Points others;
  for (int row = low.row - 1; row <= high.row + 1; ++row) {
    for (int col = low.col - 1; col <= high.col + 1; ++col) {
      if (!points.contains({row, col})) others.insert({row, col});
    }
  }
  take_part(others, *others.begin());
  points.merge(others);
}

}  // namespace

Region::Region(const std::vector<Placement>& bricks) {
  require(!bricks.empty(), "a board with no bricks has no outline");
  for (const Placement& brick : bricks) {
    require(brick.is_domino(), "rims are only for dominoes that may not touch");
    tiles.insert({brick.row, brick.col, brick.upright() ? 3 : 2, brick.upright() ? 2 : 3});
    for_sites(brick, [&](int row, int col) { points.insert({row, col}); });
  }
  fill_holes(points);
  for (const Point point : points) tiles.insert({point.row, point.col});
}

std::vector<Tile> Region::tiles_on(Point point) const {
  std::vector<Tile> found;
  for (int row = point.row - 2; row <= point.row; ++row) {
    for (auto tile = tiles.lower_bound({row, point.col - 2});
         tile != tiles.lower_bound({row, point.col + 1}); ++tile) {
      if (tile->covers(point)) found.push_back(*tile);
    }
  }
  return found;
}

Cut Region::cut(int depth, int tip) const {
  Points inside = points;
  for (int layer = 0; layer <= depth; ++layer) {
    std::vector<Point> outermost;
    std::ranges::copy_if(inside, std::back_inserter(outermost), [&](Point point) {
      return std::ranges::any_of(kCompass,
                                 [&](Point step) { return !inside.contains(point + step); });
    });
    for (const Point point : outermost) inside.erase(point);
  }
  const std::array<Point, 2> box = box_of(points);
  std::erase_if(inside, [&](Point point) {
    return std::min({point.row - box[0].row, point.col - box[0].col, box[1].row - point.row,
                     box[1].col - point.col}) < tip;
  });
  Points core;
  while (!inside.empty()) {
    Points part = take_part(inside, *inside.begin());
    if (part.size() > core.size()) core = std::move(part);
  }
  require(!core.empty(), "a rim leaves no core");
  fill_holes(core);

  // The core is joined by sides, and so is the rest of the plane. So one edge leaves each corner.
  Cut cut;
  std::ranges::set_difference(points, core, std::back_inserter(cut.rim));
  Point corner = *core.begin();
  do {
    const Point step = *std::ranges::find_if(kCompass, [&](Point way) {
      return core.contains(Edge{corner, way}.right()) && !core.contains(Edge{corner, way}.left());
    });
    cut.border.push_back({corner, step});
    corner = corner + step;
  } while (corner != *core.begin());
  return cut;
}

}  // namespace check
