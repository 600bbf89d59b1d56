#include <map>
#include <utility>

#include "check/outline/graph.hpp"

namespace check {
namespace {

using Arc = Graph::Arc;

/// Takes the nodes from the last to the first. One with no arc out is dropped. Any other hands the
/// weight of its lightest arc back to the arcs that enter it, and merges with an earlier one that
/// has the same letter, zone and arcs. A closed walk of the new graph is one of the old: at each
/// merged node, take the one that the arc before really enters.
///
/// The result has every arc reversed, so that a second call does the same for the arcs in.
Graph merged_and_reversed(const Graph& graph) {
  constexpr int kDropped = -1;
  std::vector<std::vector<Arc>> arcs_from(graph.nodes.size());
  for (const Arc& arc : graph.arcs) arcs_from[arc.from].push_back(arc);
  std::vector<int> new_number(graph.nodes.size(), kDropped);
  std::vector<int> handed_back(graph.nodes.size());
  const auto renumber = [&](std::vector<Arc>& arcs, bool onward) {
    for (Arc& arc : arcs) {
      arc.from = 0;
      if ((arc.kind == Arc::kOnward) != onward) continue;
      arc.weight += handed_back[arc.to];
      arc.to = new_number[arc.to];
    }
    std::erase_if(arcs, [](const Arc& arc) { return arc.to == kDropped; });
    keep_lightest(arcs);
  };

  Graph result;
  std::map<std::pair<Graph::Node, std::vector<Arc>>, int> known;
  for (std::size_t node = graph.nodes.size(); node-- > 0;) {
    std::vector<Arc>& arcs = arcs_from[node];
    renumber(arcs, true);
    if (arcs.empty()) continue;
    handed_back[node] = std::ranges::min(arcs, {}, &Arc::weight).weight;
    for (Arc& arc : arcs) arc.weight -= handed_back[node];
    const auto [entry, fresh] =
        known.try_emplace({graph.nodes[node], std::move(arcs)}, known.size());
    new_number[node] = entry->second;
    if (fresh) result.nodes.push_back(graph.nodes[node]);
  }
  // Only now is it known what became of the ends of the arcs that go back.
  for (const auto& [name, node] : known) {
    std::vector<Arc> arcs = name.second;
    renumber(arcs, false);
    for (const Arc& arc : arcs)
      result.arcs.push_back({arc.to, node, arc.kind, arc.tile, arc.weight});
  }
  return result;
}

}  // namespace

void Graph::shrink() {
  for (std::size_t before = 0; std::exchange(before, nodes.size()) != nodes.size();)
    *this = merged_and_reversed(merged_and_reversed(*this));
}

}  // namespace check
