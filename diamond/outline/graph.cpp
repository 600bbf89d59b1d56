#include "diamond/outline/graph.hpp"

#include <algorithm>
#include <climits>
#include <map>
#include <utility>

namespace dominomax::outline {
namespace {

using Arc = Graph::Arc;

/// Sorts arcs, and keeps the lightest of those that differ only in weight.
void keep_lightest(std::vector<Arc>& arcs) {
  std::ranges::sort(arcs);
  const auto repeats = std::ranges::unique(arcs, [](const Arc& a, const Arc& b) {
    return a.from == b.from && a.to == b.to && a.wraps == b.wraps && a.choice == b.choice;
  });
  arcs.erase(repeats.begin(), repeats.end());
}

/// Numbers the nodes from the other end. With `and_arcs`, also turns each arc round.
void reverse(Graph& graph, bool and_arcs) {
  const int last = static_cast<int>(graph.letters.size()) - 1;
  std::ranges::reverse(graph.letters);
  for (Arc& arc : graph.arcs) {
    arc.from = last - arc.from;
    arc.to = last - arc.to;
    if (and_arcs) std::swap(arc.from, arc.to);
  }
}

/// Goes back through the moves, and gathers for each state the arcs to the next letter said.
/// Nodes are made last first.
class Builder {
 public:
  explicit Builder(const Coverings& coverings)
      : coverings_(&coverings), onward_(coverings.states) {}

  std::optional<Graph> build(std::size_t most_arcs) {
    std::size_t arcs = 0;
    const std::vector<Coverings::Move>& moves = coverings_->moves;
    for (auto move = moves.rbegin(); move != moves.rend(); ++move) {
      add(*move);
      if (move + 1 != moves.rend() && move[1].from == move->from) continue;
      keep_lightest(onward_[move->from]);
      arcs += onward_[move->from].size();
      if (arcs > most_arcs) return std::nullopt;
    }
    // A turn starts with a backtrack, which costs nothing and gives wrapping arcs a node to end at.
    std::vector<int> gates(coverings_->starts.size());
    for (int start = 0; start < std::ssize(gates); ++start) {
      const Letter last = coverings_->starts[start];
      if (!onward_[start].empty()) gates[start] = node_for(start, {first_across(last), last});
    }
    for (Arc& arc : graph_.arcs) arc.to = arc.wraps ? gates[arc.to] : arc.to;
    reverse(graph_, false);
    return std::move(graph_);
  }

 private:
  /// The node that says `letters` and then goes on from `state`. Below zero, that is the start
  /// state ~state of the next turn.
  int node_for(int state, const Letters& letters) {
    if (const auto known = nodes_.find({state, letters}); known != nodes_.end())
      return known->second;
    const std::vector<Arc> arcs = letters.size() > 1
                                      ? std::vector{Arc{0, node_for(state, letters.substr(1))}}
                                      : onward(state);
    const int node = nodes_[{state, letters}] = static_cast<int>(graph_.letters.size());
    graph_.letters += letters.front();
    for (Arc arc : arcs) {
      arc.from = node;
      graph_.arcs.push_back(arc);
    }
    return node;
  }

  [[nodiscard]] std::vector<Arc> onward(int state) const {
    return state < 0 ? std::vector{Arc{0, ~state, true}} : onward_[state];
  }

  void add(const Coverings::Move& move) {
    const int to = move.to < std::ssize(coverings_->starts) ? ~move.to : move.to;
    for (Arc arc :
         move.letters.empty() ? onward(to) : std::vector{Arc{0, node_for(to, move.letters)}}) {
      arc.weight += move.bare;
      onward_[move.from].push_back(arc);
      if (arc.choice >= 0 || move.choice < 0) continue;
      arc.choice = move.choice;
      onward_[move.from].push_back(arc);
    }
  }

  const Coverings* coverings_;
  std::vector<std::vector<Arc>> onward_;
  std::map<std::pair<int, Letters>, int> nodes_;
  Graph graph_;
};

/// Merges the nodes that have the same arcs out, once each has handed its least weight back to the
/// arcs that enter it. It leaves the graph reversed, ready for the arcs in.
void merge_and_reverse(Graph& graph) {
  const int count = static_cast<int>(graph.letters.size());
  std::vector<std::vector<Arc>> out(count);
  for (const Arc& arc : graph.arcs) out[arc.from].push_back(arc);
  std::vector<int> merged(count);
  std::vector<int> handed_back(count);
  const auto follow = [&](Arc& arc) {
    arc.weight += handed_back[arc.to];
    arc.to = merged[arc.to];
  };

  std::map<std::pair<Letter, std::vector<Arc>>, int> kinds;
  Graph smaller;
  for (int node = count - 1; node >= 0; --node) {
    std::vector<Arc>& arcs = out[node];
    int least = INT_MAX;
    for (Arc& arc : arcs) {
      if (!arc.wraps) follow(arc);
      arc.from = 0;
      least = std::min(least, arc.weight);
    }
    for (Arc& arc : arcs) arc.weight -= least;
    keep_lightest(arcs);
    handed_back[node] = least;
    const auto [kind, fresh] =
        kinds.try_emplace({graph.letters[node], std::move(arcs)}, static_cast<int>(kinds.size()));
    merged[node] = kind->second;
    if (fresh) smaller.letters += graph.letters[node];
  }
  for (const auto& [kind, node] : kinds) {
    for (Arc arc : kind.second) {
      if (arc.wraps) follow(arc);
      smaller.arcs.push_back({arc.to, node, arc.wraps, arc.choice, arc.weight});
    }
  }
  graph = std::move(smaller);
}

}  // namespace

std::optional<Graph> Graph::of(const Coverings& coverings, std::size_t most_arcs) {
  return Builder(coverings).build(most_arcs);
}

void Graph::shrink() {
  for (std::size_t before = 0; std::exchange(before, letters.size()) != letters.size();) {
    merge_and_reverse(*this);
    merge_and_reverse(*this);
  }
}

}  // namespace dominomax::outline
