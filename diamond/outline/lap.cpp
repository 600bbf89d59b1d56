#include "diamond/outline/lap.hpp"

#include <algorithm>
#include <climits>
#include <tuple>

namespace dominomax::outline {
namespace {

/// Steps that are more edges apart than this know nothing of each other. That can only let
/// tiles clash, which adds ways round and so never raises the bound.
constexpr int kHorizon = 8;

/// Twice the way from an edge's middle to a point's: along the edge, and outward.
Place offset_from(const Edge& edge, Place point) {
  const int down = 2 * (point.row - edge.from.row) + 1 - edge.step.row;
  const int right = 2 * (point.col - edge.from.col) + 1 - edge.step.col;
  return {down * edge.step.row + right * edge.step.col,
          right * edge.step.row - down * edge.step.col};
}

/// Of the nearest edges, the one that comes longest after another. A turn keeps that rule.
int edge_for(const std::vector<Edge>& edges, Place point) {
  const int count = static_cast<int>(edges.size());
  std::vector<int> nearest;
  int least = INT_MAX;
  for (int edge = 0; edge < count; ++edge) {
    const auto [along, out] = offset_from(edges[edge], point);
    const int distance = along * along + out * out;
    if (distance < least) nearest.clear();
    if (distance <= least) nearest.push_back(edge);
    least = std::min(least, distance);
  }
  int best = 0;
  int longest = 0;
  for (int before = nearest.back() - count; const int edge : nearest) {
    if (edge - before > longest) std::tie(best, longest) = std::pair(edge, edge - before);
    before = edge;
  }
  return best;
}

std::vector<Lap::Step> steps_along(const Border& border, const Board& region) {
  const std::vector<Edge>& edges = border.edges();
  std::vector<Lap::Step> steps;
  region.for_each_place([&](Place point) {
    if (region.contains(point) && !border.core().contains(point))
      steps.push_back({point, edge_for(edges, point), false, {}});
  });
  for (int edge = 0; edge < std::ssize(edges); ++edge)
    steps.push_back({edges[edge].outer(), edge, true, {}});
  std::ranges::sort(steps, {}, [&](const Lap::Step& step) {
    return std::tuple(step.edge, step.speaks, offset_from(edges[step.edge], step.point));
  });
  return steps;
}

/// The steps of a lap, numbered on into the laps before and after it.
class Laps {
 public:
  Laps(const Lap& lap, int edges)
      : lap_(&lap),
        count_(static_cast<int>(lap.steps.size())),
        edges_(edges),
        horizon_(std::min(kHorizon, edges / 6)) {}

  [[nodiscard]] bool seen_just_before(int step, const Tile& tile) const {
    for (int other = step - 1; near(other, step); --other) {
      if (tile.covers(at(other).point)) return true;
    }
    return false;
  }

  [[nodiscard]] int last_step_of(const Lap::Choice& choice) const {
    const auto clashes = [&](int other) { return lap_->choices[other].tile.meets(choice.tile); };
    int last = choice.step;
    for (int seen = last, step = last + 1; near(seen, step); ++step) {
      if (choice.tile.covers(at(step).point)) seen = step;
      if (seen == step || std::ranges::any_of(at(step).choices, clashes)) last = step;
    }
    return last;
  }

 private:
  [[nodiscard]] const Lap::Step& at(int step) const {
    return lap_->steps[(step + count_) % count_];
  }
  [[nodiscard]] int edge_of(int step) const {
    return at(step).edge + (step + count_) / count_ * edges_;
  }
  [[nodiscard]] bool near(int first, int second) const {
    return edge_of(second) - edge_of(first) <= horizon_;
  }

  const Lap* lap_;
  int count_;
  int edges_;
  int horizon_;
};

/// Whether a quarter turn keeps the steps and the choices. If so, it fills in `before`.
bool link_quarters(Lap& lap, const Tiles& tiles, int edges) {
  const int count = static_cast<int>(lap.steps.size());
  if (tiles.box().height != tiles.box().width || count % 4 != 0 || edges % 4 != 0) return false;
  for (int i = 0; i < count; ++i) {
    const Lap::Step& step = lap.steps[i];
    const Lap::Step& image = lap.steps[(i + count / 4) % count];
    if (!tiles.turned({step.point.row, step.point.col}).covers(image.point) ||
        image.edge != (step.edge + edges / 4) % edges || image.speaks != step.speaks) {
      return false;
    }
    for (const int choice : step.choices) {
      const Tile turned = tiles.turned(lap.choices[choice].tile);
      const auto found = std::ranges::find_if(
          image.choices, [&](int other) { return lap.choices[other].tile == turned; });
      if (found == image.choices.end()) return false;
      lap.choices[*found].before = choice;
    }
  }
  return true;
}

}  // namespace

std::optional<Lap> Lap::along(const Border& border, const Tiles& tiles) {
  Lap lap;
  lap.steps = steps_along(border, tiles.region());
  const int edges = static_cast<int>(border.edges().size());
  const Laps laps(lap, edges);
  std::vector<bool> chosen(tiles.numbers());
  for (int i = 0; i < std::ssize(lap.steps); ++i) {
    for (const Tile& tile : tiles.on(lap.steps[i].point)) {
      if (laps.seen_just_before(i, tile)) continue;
      chosen[tiles.number(tile)] = true;
      lap.steps[i].choices.push_back(static_cast<int>(lap.choices.size()));
      lap.choices.push_back({tile, i});
    }
  }
  for (const Step& step : lap.steps) {
    for (const Tile& tile : tiles.on(step.point)) {
      if (!chosen[tiles.number(tile)]) return std::nullopt;
    }
  }
  for (Choice& choice : lap.choices) {
    choice.lasts = laps.last_step_of(choice) - choice.step;
    if (choice.lasts >= std::ssize(lap.steps)) return std::nullopt;
  }

  if (link_quarters(lap, tiles, edges)) {
    lap.turns = 4;
    const Tile& box = tiles.box();
    for (int line = 0; line < kResidues; ++line) {
      lap.turned[row_letter(box.row + line)] = col_letter(box.col + box.height + kResidues - line);
      lap.turned[col_letter(box.col + line)] = row_letter(box.row + line);
    }
  } else {
    for (int i = 0; i < std::ssize(lap.choices); ++i) lap.choices[i].before = i;
  }
  return lap;
}

}  // namespace dominomax::outline
