#include "search/outline/peeling.hpp"

#include <algorithm>
#include <utility>

#include "common/tuning.hpp"

namespace dominomax {
namespace {

using outline::Graph;
using outline::Lap;
using outline::Piece;
using outline::Pieces;

/// Bans each piece of the rim that no lap of at most `allowed` has, in any of its turns.
void ban_unused(const Graph& graph, const std::vector<int>& values, int allowed, const Lap& lap,
                const Pieces& pieces, std::vector<int>& banned) {
  std::vector<bool> kept(pieces.numbers());
  for (std::size_t i = 0; i < values.size(); ++i) {
    int choice = graph.arcs[i].choice;
    for (int turn = 0; turn < lap.turns && choice >= 0 && values[i] <= allowed; ++turn) {
      kept[pieces.number(lap.choices[choice].piece)] = true;
      choice = lap.choices[choice].before;
    }
  }
  for (const Lap::Choice& choice : lap.choices) {
    const int number = pieces.number(choice.piece);
    if (!kept[number]) banned.push_back(number);
    kept[number] = true;  // A piece can be chosen at two steps, but is listed once.
  }
}

/// Empty if it is too large, or is stopped.
std::optional<Graph> graph_of(const outline::Border& border, const Lap& lap, std::size_t memory,
                              const ShouldStop& stop) {
  const std::size_t most_moves =
      std::min(memory / tuning::kBytesPerMove,
               tuning::kMovesPerStep * (lap.steps.size() / lap.turns + tuning::kSpareSteps));
  const auto coverings = outline::Coverings::of(border, lap, most_moves, stop);
  return coverings ? Graph::of(*coverings, most_moves) : std::nullopt;
}

bool fits(const Graph& graph, const Lap& lap, std::size_t memory) {
  const std::size_t edges = lap.steps.back().edge + 1;
  return graph.letters.size() * lap.turns <=
             std::min(tuning::kMostNodes, tuning::kNodesPerEdge * (edges + tuning::kSpareEdges)) &&
         bytes_for_laps(graph, lap) <= memory;
}

}  // namespace

// Each point of a hole counts as bare, and the outline can show only about one for each edge.
bool Peeling::suits(std::span<const Domino> dominoes) {
  const Pieces pieces(dominoes);
  return 2 * pieces.holes() < std::min(pieces.box().height, pieces.box().width) &&
         outline::Border::stranded_points(pieces, Peeling().next_rim()) <= tuning::kMostStranded;
}

// Tips have the most freedom, and bans there keep the deeper rims small. So they grow first.
Rim Peeling::next_rim() const {
  if (rounds.empty()) return {tuning::kFirstDepth, tuning::kFirstTip};
  const auto [depth, tip] = rounds.back().rim;
  if (depth < tuning::kShallowDepth) return {depth + 1, std::max(tip, depth + 2)};
  return tip < std::max(tuning::kUsualTip, depth + tuning::kTipBeyondDepth)
             ? Rim{depth, tip / 2 * 2 + 2}
             : Rim{depth + 1, tip};
}

Packing Peeling::banned_among(std::span<const Domino> dominoes) const {
  if (banned.empty()) return {};
  Pieces pieces(dominoes);
  pieces.ban(banned);
  Packing found;
  std::ranges::copy_if(dominoes, std::back_inserter(found),
                       [&](const Domino& domino) { return !pieces.allows(Piece::of(domino)); });
  return found;
}

std::optional<RoundResult> peel(std::span<const Domino> dominoes, Peeling peeling, Rim rim,
                                const RoundSettings& settings, const ShouldStop& stop) {
  // Step 1. Build the graph of the rim's words from the pieces that are left.
  Pieces pieces(dominoes);
  pieces.ban(peeling.banned);
  const auto border = outline::Border::of(pieces, rim);
  const auto lap = border ? Lap::along(*border, pieces) : std::nullopt;
  auto graph = lap ? graph_of(*border, *lap, settings.memory, stop) : std::nullopt;
  if (stop()) return std::nullopt;
  RoundResult result{std::move(peeling), {}};
  Peeling& after = result.peeling;
  after.over = true;
  if (!graph) return result;
  graph->shrink();

  // Step 2. Find the cheapest lap. Without its choices, the graph shrinks by half again.
  Graph words = *graph;
  std::erase_if(words.arcs, [](const Graph::Arc& arc) { return arc.choice >= 0; });
  words.shrink();
  if (!fits(words, *lap, settings.memory)) return result;
  const auto laps = cheapest_laps(words, *lap, stop, settings.progress);
  if (!laps) return std::nullopt;
  const int least = laps->empty() ? outline::kNoWay : std::ranges::min(*laps);
  const int allowed = pieces.area() - kBrickPoints * after.target;
  result.least_bare = least;
  result.nodes = words.letters.size();
  if (least > allowed) {
    after.refuted = true;
    result.bound = after.banned.empty() ? (pieces.area() - least) / kBrickPoints : after.target - 1;
    after.rounds.push_back({rim, 0});
    return result;
  }

  // Step 3. Ban the pieces that only dearer laps have.
  if (!fits(*graph, *lap, settings.memory)) return result;
  const auto values = cheapest_laps(*graph, *lap, stop, settings.progress);
  if (!values) return std::nullopt;
  result.nodes = graph->letters.size();
  ban_unused(*graph, *values, allowed, *lap, pieces, after.banned);
  after.rounds.push_back({rim, static_cast<int>(after.banned.size())});
  // With a whole brick to spare, nearly every rim is cheap enough.
  after.over = least + kBrickPoints <= allowed || rim.depth >= tuning::kDeepestRim;
  return result;
}

}  // namespace dominomax
