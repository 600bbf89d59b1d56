#include "search/outline/pieces.hpp"

#include <algorithm>

#include "common/legality.hpp"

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

Pieces::Pieces(std::span<const Domino> dominoes)
    : region_(sites_of(dominoes)), allowed_(std::size_t{3} * region_.rows() * region_.cols()) {
  for (const Domino& domino : dominoes) allowed_[number(Piece::of(domino))] = true;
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

std::vector<Piece> Pieces::on(Place point) const {
  std::vector<Piece> found;
  for (const Piece shape : {Piece{0, 0, 1, 1}, Piece{0, 0, 2, 3}, Piece{0, 0, 3, 2}}) {
    for (int i = 0; i < shape.height * shape.width; ++i) {
      const Piece piece{point.row - i / shape.width, point.col - i % shape.width, shape.height,
                        shape.width};
      if (allows(piece)) found.push_back(piece);
    }
  }
  return found;
}

void Pieces::ban(std::span<const int> numbers) {
  for (const int number : numbers) allowed_.at(number) = false;
}

}  // namespace dominomax::outline
