#include "search/grid.hpp"

#include <limits>
#include <utility>

namespace dominomax {
namespace {

/// The least stride between lines (rows, columns or diagonals) that numbers each line wholly
/// after the one before. `locate` gives a point's line, and its place along that line.
template <class Locate>
int least_stride(std::span<const Domino> dominoes, Locate locate) {
  struct Extent {
    int first = std::numeric_limits<int>::max();
    int last = -1;
  };
  std::vector<Extent> lines;
  for (const Domino& domino : dominoes) {
    for (const Place point : domino.brick()) {
      const auto [line, along] = locate(point);
      if (line >= std::ssize(lines)) lines.resize(line + 1);
      lines[line] = {std::min(lines[line].first, along), std::max(lines[line].last, along)};
    }
  }
  int stride = 2;
  for (int line = 0, before = -1; line < std::ssize(lines); ++line) {
    if (lines[line].last < 0) continue;
    if (before >= 0) {
      stride = std::max(stride, (lines[before].last - lines[line].first) / (line - before) + 1);
    }
    before = line;
  }
  return stride;
}

Strides strides_for(std::span<const Domino> dominoes, Order order) {
  const int rows = least_stride(dominoes, [](Place p) { return std::pair(p.row, p.col); });
  const int cols = least_stride(dominoes, [](Place p) { return std::pair(p.col, p.row); });
  const int diagonals =
      least_stride(dominoes, [](Place p) { return std::pair(p.row + p.col, p.row); });
  const bool narrower = 3 * diagonals + 1 < 2 * std::min(rows, cols);
  if (order == Order::kDiagonals || (order == Order::kNarrowest && narrower))
    return {diagonals + 1, diagonals};
  return (rows <= cols) != (order == Order::kAcross) ? Strides{rows, 1} : Strides{1, cols};
}

}  // namespace

Grid::Grid(std::span<const Domino> dominoes, Order order) : strides_(strides_for(dominoes, order)) {
  for (const Direction direction : kDirections) {
    const auto points = Domino{0, 0, direction}.brick();
    std::transform(points.begin(), points.end(), shapes_[static_cast<int>(direction)].begin(),
                   [&](Place point) { return number(point); });
  }
  if (dominoes.empty()) return;

  int first = std::numeric_limits<int>::max();
  int last = 0;
  for (const Domino& domino : dominoes) {
    first = std::min(first, number(domino.brick().front()));
    last = std::max(last, number(domino.brick().back()));
  }
  origin_ = first;
  places_.assign(last - first + 1, kNowhere);
  usable_.assign(2 * places_.size(), 0);
  for (const Domino& domino : dominoes) {
    usable_[brick(domino).slot()] = 1;
    for (const Place point : domino.brick()) places_[number(point)] = point;
  }
}

std::vector<Brick> Grid::bricks(int from) const {
  std::vector<Brick> all;
  all.reserve(usable_.size());
  for (int anchor = from; anchor < size(); ++anchor) {
    for (const Direction direction : kDirections) {
      if (usable({anchor, direction})) all.push_back({anchor, direction});
    }
  }
  return all;
}

std::vector<Domino> Grid::dominoes() const {
  std::vector<Domino> all;
  for (const Brick brick : bricks()) all.push_back(domino(brick));
  return all;
}

}  // namespace dominomax
