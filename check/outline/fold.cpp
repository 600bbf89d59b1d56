#include "check/outline/fold.hpp"

#include "check/outline/peeling.hpp"
#include "check/outline/spans.hpp"

namespace check {
namespace {

/// From D_n to D_{n+12}, each side gains 12 edges. Two neighbouring sides gain 9 bare points.
constexpr int kPeriod = 12;
constexpr int kRise = 9;
/// Tiles at most this far along a side from its middle are alike if they are periods apart.
constexpr int kBand = 2 * kPeriod;

/// D_n, standing for every D_{n+12k}. Side 0 runs from the top to the right.
struct Diamond {
  int n = 0;

  [[nodiscard]] Tile turned(Tile tile, int turns) const {
    for (; turns > 0; --turns)
      tile = {tile.col, n + 1 - tile.row - tile.height, tile.width, tile.height};
    return tile;
  }
  /// How far a tile lies past the middle of a side, in half edges.
  [[nodiscard]] int along(const Tile& tile, int side) const {
    const Tile p = turned(tile, 4 - side);
    return 2 * (p.row + p.col - n - 1) + p.height + p.width;
  }
  /// What a tile has in common with its turns, and in the band with its shifts by a period.
  [[nodiscard]] Tile kind(Tile tile) const {
    for (int i = 0; i < 4 && (2 * tile.row + tile.height > n || 2 * tile.col + tile.width <= n);
         ++i)
      tile = turned(tile, 1);
    while (along(tile, 0) <= kBand && along(tile, 0) - 2 * kPeriod >= -kBand)
      tile = tile + Point{-kPeriod / 2, -kPeriod / 2};
    return tile;
  }
};

/// Makes the twelve edges from `first` a loop, having verified that the side repeats there.
Loop loop_at(const Walk& walk, const Diamond& diamond, int side, int first) {
  const auto step_of = [&](int edge) {
    return std::ranges::lower_bound(walk.steps, edge, {}, &Step::edge);
  };
  const Point shift{side < 2 ? -6 : 6, side % 3 == 0 ? -6 : 6};
  const auto points_of = [&](int edge, Point by) {
    std::vector<Point> points{walk.border[edge].from + by};
    for (auto step = step_of(edge); step != step_of(edge + 1); ++step) {
      if (step->kind != Step::Kind::kGate) points.push_back(step->point + by);
    }
    return points;
  };
  for (int edge = first - kPeriod; edge < first + kPeriod; ++edge)
    require(points_of(edge, {}) == points_of(edge + kPeriod, shift), "a side does not repeat");

  const auto to = step_of(first);
  const auto from = step_of(first + kPeriod);
  std::vector<Tile> remembered = from[-1].kept;
  for (Tile& tile : remembered) tile = tile + shift;
  require(remembered == to[-1].kept, "what a side remembers does not repeat");
  const int quarter = static_cast<int>(walk.border.size()) / 4;
  for (auto step = step_of(side * quarter); step != step_of((side + 1) * quarter); ++step) {
    for (const Tile& tile : step->fresh) {
      const int along = diamond.along(tile, side);
      require((step >= from || along <= kBand) && (step < to || along >= -kBand),
              "a tile reaches across the band");
    }
  }
  require(walk.steps.end() - to > walk.longest_memory, "the run-up reaches a loop");
  return {static_cast<int>(from - walk.steps.begin()), static_cast<int>(to - walk.steps.begin()),
          shift};
}

/// Each quarter has three zones: before its loop, the loop, and after it.
Walk folded_walk(const Region& region, const Cut& cut, const Diamond& diamond) {
  const int quarter = static_cast<int>(cut.border.size()) / 4;
  int first = 0;
  while (first < quarter &&
         cut.border[first].from.row + cut.border[first].from.col < diamond.n + 1 - kPeriod / 2)
    ++first;
  require(first >= kPeriod && first + 2 * kPeriod <= quarter, "a side is too short to fold");
  std::vector<int> gates;
  for (int side = 0; side < 4; ++side) {
    for (const int edge : {0, first, first + kPeriod}) gates.push_back(side * quarter + edge);
  }
  Walk walk(region, cut, gates);
  for (int side = 0; side < 4; ++side)
    walk.loops.push_back(loop_at(walk, diamond, side, side * quarter + first));
  return walk;
}

/// Keeps the arcs that a packing with few enough bare points, or its quarter turn, could take.
void keep_cheap_arcs(Graph& graph, Int allowed, const Json& refunds, const Options& options) {
  Spans spans(graph, {1, 4, 7, 10}, options);
  // A chord between quarters 1 and 3 would cross one between 0 and 2, and a turn swaps the pairs.
  spans.bar([](const Graph::Node& a, const Graph::Node& b) {
    return a.zone / 3 % 2 == 1 && std::abs(a.zone / 3 - b.zone / 3) == 2;
  });
  require(list(refunds, "refunds").size() <= kRise + 1, "a rim has too many refunds");
  for (const Json& refund : refunds) {
    const int even = static_cast<int>(integer(refund, 0, kRise, "a refund"));
    require(spans.compute({even, kRise - even, even, kRise - even}),
            "under a refund, the laps have no least value");
    spans.bar_dearer_than(static_cast<int>(allowed));
    std::erase_if(graph.arcs,
                  [&](const Graph::Arc& arc) { return spans.lap_through(arc) > allowed; });
  }
}

}  // namespace

void verify_fold(int n, Int allowed, const Json& rims, const Options& options) {
  require(allowed >= 0 && allowed < Spans::kNone / 4, "the formula allows too many bare points");
  const Diamond diamond{n};
  Region region(diamond_placements(n));
  require(list(rims, "rims").size() <= 64, "there are more than 64 rims");
  for (const Json& rim : rims) {
    const Walk walk = folded_walk(region, cut_of(region, rim), diamond);
    Graph graph = Graph::of(walk, &rim != &rims.back(), options.memory / kBytesPerState);
    graph.shrink();
    keep_cheap_arcs(graph, allowed, rim.at("refunds"), options);
    if (graph.arcs.empty()) return;

    std::set<Tile> unused;
    for (const Step& step : walk.steps) {
      for (const Tile& tile : step.fresh) unused.insert(diamond.kind(tile));
    }
    for (const Graph::Arc& arc : graph.arcs) {
      if (arc.tile) unused.erase(diamond.kind(*arc.tile));
    }
    std::erase_if(region.tiles,
                  [&](const Tile& tile) { return unused.contains(diamond.kind(tile)); });
  }
  throw std::runtime_error("the folded rims leave a way round");
}

}  // namespace check
