#include "check/outline/walk.hpp"

#include <map>
#include <tuple>

namespace check {
namespace {

char letter_of(const Edge& edge) {
  return static_cast<char>(edge.step.row == 0 ? edge.from.row % 3 : 3 + edge.from.col % 3);
}

/// Twice the way from an edge's middle to a point's: along the edge, and to its left.
Point offset(const Edge& edge, Point point) {
  const Point way{2 * (point.row - edge.from.row) + 1 - edge.step.row,
                  2 * (point.col - edge.from.col) + 1 - edge.step.col};
  return {way.row * edge.step.row + way.col * edge.step.col,
          way.col * edge.step.row - way.row * edge.step.col};
}

/// The nearest edge; of several, the first of those that come longest after another.
int nearest_edge(const std::vector<Edge>& border, Point point) {
  const auto distance = [&](const Edge& edge) {
    const Point way = offset(edge, point);
    return way.row * way.row + way.col * way.col;
  };
  const int least = distance(std::ranges::min(border, {}, distance));
  std::vector<int> nearest;
  for (int edge = 0; edge < std::ssize(border); ++edge) {
    if (distance(border[edge]) == least) nearest.push_back(edge);
  }
  const auto gap = [&](const int& edge) {
    return &edge == nearest.data() ? edge + std::ssize(border) - nearest.back()
                                   : edge - (&edge)[-1];
  };
  return *std::ranges::max_element(nearest, {}, gap);
}

/// The edges round a brick, clockwise, by the corner that each leaves.
std::map<Point, Edge> edges_round(const Tile& brick) {
  std::map<Point, Edge> edges;
  Point corner{brick.row, brick.col};
  for (const Point step : {Point{0, 1}, Point{1, 0}, Point{0, -1}, Point{-1, 0}}) {
    for (int i = 0; i < (step.row == 0 ? brick.width : brick.height); ++i, corner = corner + step)
      edges[corner] = {corner, step};
  }
  return edges;
}

}  // namespace

Walk::Walk(const Region& region, const Cut& cut, const std::vector<int>& gates)
    : border(cut.border) {
  using enum Step::Kind;
  for (const int edge : gates) steps.push_back({edge, kGate, {-1, -1}});
  for (const Point point : cut.rim) steps.push_back({nearest_edge(border, point), kCount, point});
  for (int edge = 0; edge < std::ssize(border); ++edge)
    steps.push_back({edge, kSpeak, border[edge].left()});
  std::ranges::sort(steps, {}, [&](const Step& step) {
    return std::tuple(step.edge, step.kind, offset(border[step.edge], step.point));
  });
  for (int zone = -1; Step & step : steps) step.zone = zone += step.kind == kGate ? 1 : 0;
  remember(region);
}

// A tile is chosen at a step that looks at it, unless an earlier one within the horizon does. It
// is remembered while later steps look at it, or offer a tile that it meets.
void Walk::remember(const Region& region) {
  const int count = static_cast<int>(steps.size());
  const auto at = [&](int step) -> Step& { return steps[(step + count) % count]; };
  const auto near = [&](int first, int second) {
    const int laps = (second + count) / count - (first + count) / count;
    return at(second).edge - at(first).edge + laps * std::ssize(border) <=
           std::min<Int>(8, std::ssize(border) / 6);
  };

  std::set<Tile> seen;
  std::set<Tile> offered;
  for (int step = 0; step < count; ++step) {
    for (const Tile& tile : region.tiles_on(steps[step].point)) {
      seen.insert(tile);
      int earlier = step - 1;
      while (near(earlier, step) && !tile.covers(at(earlier).point)) --earlier;
      if (near(earlier, step)) continue;
      steps[step].fresh.push_back(tile);
      offered.insert(tile);
    }
  }
  require(seen == offered, "a border is too short");

  for (int first = 0; first < count; ++first) {
    for (const Tile& tile : steps[first].fresh) {
      const auto meets = [&](const Tile& other) { return tile.meets(other); };
      int last = first;
      for (int look = first, step = first + 1; near(look, step); ++step) {
        if (tile.covers(at(step).point)) look = step;
        if (look == step || std::ranges::any_of(at(step).fresh, meets)) last = step;
      }
      for (int step = first; step < last; ++step) at(step).kept.push_back(tile);
      longest_memory = std::max(longest_memory, last - first);
    }
  }
  require(longest_memory < count, "a border is too short");
  for (Step& step : steps) std::ranges::sort(step.kept);
}

Letters Walk::word(int edge, const Tile& tile) const {
  if (!tile.covers(border[edge].right())) return {letter_of(border[edge])};
  // The border is inside a brick. Where it enters, go round by the shorter way to where it leaves.
  const std::map<Point, Edge> round = edges_round(tile);
  const Point entry = border[edge].from;
  if (!round.contains(entry)) return {};
  Point exit;
  do {
    exit = border[++edge % border.size()].from;
  } while (!round.contains(exit));
  const auto clockwise = [&](Point from, Point to) {
    Letters letters;
    for (; from != to; from = from + round.at(from).step) letters += letter_of(round.at(from));
    return letters;
  };
  Letters letters = clockwise(entry, exit);
  if (letters.size() > round.size() / 2) {
    letters = clockwise(exit, entry);
    std::ranges::reverse(letters);
  }
  letters.erase(std::unique(letters.begin(), letters.end()), letters.end());
  return letters;
}

}  // namespace check
