#include "peeling.hpp"

#include "spans.hpp"

namespace check {

Cut cut_of(const Region& region, const Json& rim) {
  return region.cut(static_cast<int>(integer(rim.at("depth"), 0, 32, "a rim's depth")),
                    static_cast<int>(integer(rim.at("tip"), 0, 64, "a rim's tip")));
}

bool peel(Region& region, Int target, const Json& rims, bool keep_bans, const Options& options) {
  const Int allowed = std::ssize(region.points) - 6 * target;
  const Int all = std::ssize(region.pieces);
  require(list(rims, "rims").size() <= 64, "there are more than 64 rims");
  for (const Json& rim : rims) {
    const Walk walk(region, cut_of(region, rim), {0});
    const bool with_pieces = keep_bans || &rim != &rims.back();
    Graph graph = Graph::of(walk, with_pieces, options.memory / kBytesPerState);
    graph.shrink();
    Spans spans(graph, {}, options);
    within_limit(spans.compute({}), "a rim leaves too many points bare for this checker");

    // A packing of the target is a closed walk of at most `allowed`, which chooses each of its
    // pieces that touch the rim.
    std::erase_if(graph.arcs,
                  [&](const Graph::Arc& arc) { return spans.lap_through(arc) > allowed; });
    if (graph.arcs.empty()) return true;
    if (!with_pieces) break;
    for (const Step& step : walk.steps) {
      for (const Piece& piece : step.fresh) region.pieces.erase(piece);
    }
    for (const Graph::Arc& arc : graph.arcs) {
      if (arc.piece) region.pieces.insert(*arc.piece);
    }
    require(all - std::ssize(region.pieces) >= integer(rim.at("banned"), 0, all, "\"banned\""),
            "a rim bans fewer pieces than the proof says");
  }
  return false;
}

}  // namespace check
