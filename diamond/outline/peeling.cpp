#include <algorithm>
#include <utility>

#include "common/tuning.hpp"
#include "diamond/domino.hpp"
#include "diamond/outline/spans.hpp"
#include "diamond/specialist.hpp"

namespace dominomax {
namespace {

using outline::Graph;
using outline::Lap;
using outline::Tile;
using outline::Tiles;

constexpr std::size_t kBytesPerMove = 256;
constexpr std::size_t kSpareEdges = 32;    ///< The corners cost about as much.
constexpr std::size_t kMostNodes = 24000;  ///< The checker needs memory for its square.

/// Bans each tile of the rim that no lap of at most `allowed` has, in any of its turns.
void ban_unused(const Graph& graph, const std::vector<int>& values, int allowed, const Lap& lap,
                const Tiles& tiles, std::vector<int>& banned) {
  std::vector<bool> kept(tiles.numbers());
  for (std::size_t i = 0; i < values.size(); ++i) {
    int choice = graph.arcs[i].choice;
    for (int turn = 0; turn < lap.turns && choice >= 0 && values[i] <= allowed; ++turn) {
      kept[tiles.number(lap.choices[choice].tile)] = true;
      choice = lap.choices[choice].before;
    }
  }
  for (const Lap::Choice& choice : lap.choices) {
    const int number = tiles.number(choice.tile);
    if (!kept[number]) banned.push_back(number);
    kept[number] = true;  // A tile can be chosen at two steps, but is listed once.
  }
}

/// Empty if it is too large, or is stopped.
std::optional<Graph> graph_of(const outline::Border& border, const Lap& lap, std::size_t memory,
                              const Meter& meter) {
  const std::size_t most_moves =
      std::min(memory / kBytesPerMove,
               tuning.moves_for_step * (lap.steps.size() / lap.turns + 2 * kSpareEdges));
  const auto coverings = outline::Coverings::of(border, lap, most_moves, meter);
  return coverings ? Graph::of(*coverings, most_moves) : std::nullopt;
}

bool fits(const Graph& graph, const Lap& lap, std::size_t memory) {
  const std::size_t edges = lap.steps.back().edge + 1;
  return graph.letters.size() * lap.turns <=
             std::min(kMostNodes, tuning.nodes_for_edge * (edges + kSpareEdges)) &&
         bytes_for_laps(graph, lap) <= memory;
}

// Tips have the most freedom, and bans there keep the deeper rims small. So they grow first. These
// are the rims that refute every diamond, as theorems/ has them.
Rim rim_after(const std::vector<Round>& rounds) {
  if (rounds.empty()) return {1, 3};
  const auto [depth, tip] = rounds.back().rim;
  if (depth < 4) return {depth + 1, std::max(tip, depth + 2)};
  return tip < std::max(10, depth + 4) ? Rim{depth, tip / 2 * 2 + 2} : Rim{depth + 1, tip};
}

}  // namespace

// Each point of a hole counts as bare, and the outline can show only about one for each edge.
bool suits_outline(std::span<const Placement> part) {
  if (part.size() < tuning.least_for_outline || !part.front().form.is_brick()) return false;
  const Tiles tiles(part);
  return 2 * tiles.holes() < std::min(tiles.box().height, tiles.box().width) &&
         outline::Border::stranded_points(tiles, rim_after({})) <= 2 * kBrickPoints;
}

Packing banned_by(const Peeling& peeling, std::span<const Placement> part) {
  if (peeling.banned.empty()) return {};
  Tiles tiles(part);
  tiles.ban(peeling.banned);
  Packing found;
  std::ranges::copy_if(part, std::back_inserter(found),
                       [&](const Placement& domino) { return !tiles.allows(Tile::of(domino)); });
  return found;
}

std::optional<RoundResult> peel(std::span<const Placement> part, Peeling peeling,
                                const RoundSettings& settings, const Meter& meter) {
  // Step 1. Build the graph of the rim's words from the tiles that are left.
  Tiles tiles(part);
  tiles.ban(peeling.banned);
  const Rim rim = settings.rim.value_or(rim_after(peeling.rounds));
  const auto border = outline::Border::of(tiles, rim);
  const auto lap = border ? Lap::along(*border, tiles) : std::nullopt;
  auto graph = lap ? graph_of(*border, *lap, settings.memory, meter) : std::nullopt;
  if (meter.stopped()) return std::nullopt;
  RoundResult result{std::move(peeling), {}};
  Peeling& after = result.peeling;
  after.over = true;
  if (!graph) return result;
  meter.spend(tuning.ticks_for_item * static_cast<Ticks>(graph->arcs.size()));
  graph->shrink();

  // Step 2. Find the cheapest lap. Without its choices, the graph shrinks by half again.
  Graph words = *graph;
  std::erase_if(words.arcs, [](const Graph::Arc& arc) { return arc.choice >= 0; });
  words.shrink();
  if (!fits(words, *lap, settings.memory)) return result;
  const auto laps = cheapest_laps(words, *lap, meter, settings.progress);
  if (!laps) return std::nullopt;
  const int least = laps->empty() ? outline::kNoWay : std::ranges::min(*laps);
  const int allowed = tiles.area() - kBrickPoints * after.target;
  result.least_bare = least;
  result.nodes = words.letters.size();
  if (least > allowed) {
    after.refuted = true;
    result.bound = after.banned.empty() ? (tiles.area() - least) / kBrickPoints : after.target - 1;
    after.rounds.push_back({rim, 0});
    return result;
  }

  // Step 3. Ban the tiles that only dearer laps have.
  if (!fits(*graph, *lap, settings.memory)) return result;
  const auto values = cheapest_laps(*graph, *lap, meter, settings.progress);
  if (!values) return std::nullopt;
  result.nodes = graph->letters.size();
  ban_unused(*graph, *values, allowed, *lap, tiles, after.banned);
  after.rounds.push_back({rim, static_cast<int>(after.banned.size())});
  // With a whole brick to spare, nearly every rim is cheap enough.
  after.over = least + kBrickPoints <= allowed || rim.depth >= tuning.deepest_rim;
  return result;
}

}  // namespace dominomax
