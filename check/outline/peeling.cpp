#include "check/outline/peeling.hpp"

#include "check/base/journal.hpp"
#include "check/outline/spans.hpp"

namespace check {

Cut cut_of(const Region& region, const Json& rim) {
  return region.cut(static_cast<int>(integer(rim.at("depth"), 0, 32, "a rim's depth")),
                    static_cast<int>(integer(rim.at("tip"), 0, 64, "a rim's tip")));
}

namespace {

/// Leaves in the region's rim only the tiles that a lap of at most `allowed` chooses. A packing of
/// the target is such a lap. Returns whether there is one; without `ban`, that is all that it does.
bool has_lap(Region& region, const Json& rim, Int allowed, bool ban, const Options& options) {
  const Walk walk(region, cut_of(region, rim), {0});
  Graph graph = Graph::of(walk, ban, options.memory / kBytesPerState);
  graph.shrink();
  Spans spans(graph, {}, options);
  within_limit(spans.compute({}), "a rim leaves too many points bare for this checker");
  std::erase_if(graph.arcs,
                [&](const Graph::Arc& arc) { return spans.lap_through(arc) > allowed; });
  if (!ban) return !graph.arcs.empty();
  for (const Step& step : walk.steps) {
    for (const Tile& tile : step.fresh) region.tiles.erase(tile);
  }
  for (const Graph::Arc& arc : graph.arcs) {
    if (arc.tile) region.tiles.insert(*arc.tile);
  }
  return !graph.arcs.empty();
}

std::string subject_of(const Region& region, Int target, const Json& rims, bool keep_bans) {
  Json tiles;
  for (const auto [row, col, height, width] : region.tiles) tiles.push_back({row, col, height});
  return Json{target, rims, keep_bans, tiles}.dump();
}

}  // namespace

bool peel(Region& region, Int target, const Json& rims, bool keep_bans, const Options& options) {
  const Int allowed = std::ssize(region.points) - 6 * target;
  const Int all = std::ssize(region.tiles);
  require(list(rims, "rims").size() <= 64, "there are more than 64 rims");
  Journal journal(options.journal,
                  options.journal.empty() ? "" : subject_of(region, target, rims, keep_bans),
                  options.part);
  std::size_t done = 0;
  if (journal.open()) {
    done = journal.read<std::size_t>().at(0);
    const std::vector<Tile> tiles = journal.read<Tile>();
    region.tiles = {tiles.begin(), tiles.end()};
  }
  // With no tile left, there is no packing.
  while (done < rims.size() && !region.tiles.empty()) {
    const Json& rim = rims[done++];
    const bool ban = keep_bans || done < rims.size();
    if (!has_lap(region, rim, allowed, ban, options)) region.tiles.clear();
    require(
        !ban || all - std::ssize(region.tiles) >= integer(rim.at("banned"), 0, all, "\"banned\""),
        "a rim bans fewer tiles than the proof says");
    options.progress(std::to_string(done) + " of " + std::to_string(rims.size()) +
                     " rims replayed");
    journal.save([&] {
      journal.write(std::vector{done});
      journal.write(std::vector(region.tiles.begin(), region.tiles.end()));
    });
  }
  return region.tiles.empty();
}

}  // namespace check
