#include "diamond/outline/tiles.hpp"

#include <algorithm>

#include "common/geometry/legality.hpp"

namespace dominomax::outline {

Board with_enclosed(const Board& places) {
  Board around(places.rows() + 2, places.cols() + 2);
  around.for_each_place([&](Place at) {
    if (!places.contains(Place{at.row - 1, at.col - 1})) around.add(at);
  });
  const Board outside = reached_from({0, 0}, around);
  Board filled(places.rows(), places.cols());
  filled.for_each_place([&](Place at) {
    if (!outside.contains(Place{at.row + 1, at.col + 1})) filled.add(at);
  });
  return filled;
}

Board reached_from(Place start, const Board& within) {
  Board reached(within.rows(), within.cols());
  for (std::vector<Place> open{start}; !open.empty();) {
    const auto [row, col] = open.back();
    open.pop_back();
    if (!within.contains(Place{row, col}) || reached.contains(Place{row, col})) continue;
    reached.add({row, col});
    open.insert(open.end(), {{row - 1, col}, {row + 1, col}, {row, col - 1}, {row, col + 1}});
  }
  return reached;
}

Tiles::Tiles(std::span<const Placement> dominoes)
    : region_(sites_of(dominoes)), allowed_(std::size_t{3} * region_.rows() * region_.cols()) {
  for (const Placement& domino : dominoes) allowed_[number(Tile::of(domino))] = true;
  const int points = region_.cell_count();
  region_ = with_enclosed(region_);
  area_ = region_.cell_count();
  holes_ = area_ - points;

  Place low{region_.rows(), region_.cols()};
  Place high;
  region_.for_each_place([&](Place at) {
    if (!region_.contains(at)) return;
    allowed_[number({at.row, at.col})] = true;
    low = {std::min(low.row, at.row), std::min(low.col, at.col)};
    high = {std::max(high.row, at.row + 1), std::max(high.col, at.col + 1)};
  });
  if (area_ > 0) box_ = {low.row, low.col, high.row - low.row, high.col - low.col};
}

std::vector<Tile> Tiles::on(Place point) const {
  std::vector<Tile> found;
  for (const Tile shape : {Tile{0, 0, 1, 1}, Tile{0, 0, 2, 3}, Tile{0, 0, 3, 2}}) {
    for (int i = 0; i < shape.height * shape.width; ++i) {
      const Tile tile{point.row - i / shape.width, point.col - i % shape.width, shape.height,
                      shape.width};
      if (allows(tile)) found.push_back(tile);
    }
  }
  return found;
}

void Tiles::ban(std::span<const int> numbers) {
  for (const int number : numbers) allowed_.at(number) = false;
}

}  // namespace dominomax::outline
