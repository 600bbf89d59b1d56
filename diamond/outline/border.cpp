#include "diamond/outline/border.hpp"

#include <algorithm>
#include <array>

namespace dominomax::outline {
namespace {

constexpr std::array<Place, 4> kSteps{{{0, 1}, {1, 0}, {0, -1}, {-1, 0}}};

/// The region without its rim, in however many parts.
Board interior(const Tiles& tiles, Rim rim) {
  Board inside = tiles.region();
  for (int layer = 0; layer <= rim.depth; ++layer) {
    Board deeper(inside.rows(), inside.cols());
    inside.for_each_place([&](Place at) {
      const auto beside = [&](Place step) {
        return inside.contains(Place{at.row + step.row, at.col + step.col});
      };
      if (inside.contains(at) && std::ranges::all_of(kSteps, beside)) deeper.add(at);
    });
    inside = std::move(deeper);
  }
  const Tile& box = tiles.box();
  inside.for_each_place([&](Place at) {
    if (std::min({at.row - box.row, at.col - box.col, box.row + box.height - 1 - at.row,
                  box.col + box.width - 1 - at.col}) < rim.tip) {
      inside.remove(at);
    }
  });
  return inside;
}

/// Of equally large parts, the first in row order.
Board largest_part(Board rest) {
  Board largest(rest.rows(), rest.cols());
  rest.for_each_place([&](Place start) {
    if (!rest.contains(start)) return;
    const Board part = reached_from(start, rest);
    part.for_each_place([&](Place at) {
      if (part.contains(at)) rest.remove(at);
    });
    if (part.cell_count() > largest.cell_count()) largest = part;
  });
  return largest;
}

/// The ten edges round a brick, clockwise.
std::vector<Edge> perimeter(const Tile& brick) {
  std::vector<Edge> edges;
  Place at{brick.row, brick.col};
  for (const Place step : kSteps) {
    for (int i = 0; i < (step.row == 0 ? brick.width : brick.height); ++i) {
      at = edges.emplace_back(Edge{at, step}).to();
    }
  }
  return edges;
}

}  // namespace

int Border::stranded_points(const Tiles& tiles, Rim rim) {
  const Board inside = interior(tiles, rim);
  return inside.cell_count() - largest_part(inside).cell_count();
}

std::optional<Border> Border::of(const Tiles& tiles, Rim rim) {
  // The core and the rest are each connected by sides, so the border never touches itself.
  Border border;
  const Board& core = border.core_ = with_enclosed(largest_part(interior(tiles, rim)));
  std::optional<Place> start;
  core.for_each_place([&](Place at) {
    if (!start && core.contains(at)) start = at;
  });
  if (!start) return std::nullopt;
  for (Place at = *start; border.edges_.empty() || at != *start; at = border.edges_.back().to()) {
    const Place step = *std::ranges::find_if(kSteps, [&](Place way) {
      return core.contains(Edge{at, way}.inner()) && !core.contains(Edge{at, way}.outer());
    });
    border.edges_.push_back({at, step});
  }
  return border;
}

Letters Border::letters(int edge, const Tile& tile) const {
  if (!tile.covers(edges_[edge].inner())) return {edges_[edge].letter()};
  const std::vector<Edge> round = perimeter(tile);
  const auto count = std::ssize(round);
  const auto index_of = [&](Place corner) {
    return std::ranges::find(round, corner, &Edge::from) - round.begin();
  };
  const auto entry = index_of(edges_[edge].from);
  if (entry == count) return {};
  while (index_of(edges_[edge].to()) == count) edge = (edge + 1) % static_cast<int>(edges_.size());
  const auto ahead = (index_of(edges_[edge].to()) - entry + count) % count;

  Letters word;
  const bool clockwise = 2 * ahead <= count;
  for (int i = 0; i < (clockwise ? ahead : count - ahead); ++i) {
    const Letter letter = round[(entry + (clockwise ? i : count - 1 - i)) % count].letter();
    if (!word.ends_with(letter)) word += letter;
  }
  return word;
}

}  // namespace dominomax::outline
