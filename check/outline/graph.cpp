#include "check/outline/graph.hpp"

#include <map>
#include <numeric>
#include <tuple>

namespace check {
namespace {

using Arc = Graph::Arc;
using Memory = std::vector<Tile>;

/// Before a step: the last letter said, and the tiling's tiles that are remembered.
struct Stance {
  int step = 0;
  char letter = 0;
  Memory memory;

  auto operator<=>(const Stance&) const = default;
};

/// What is remembered after a step, if `tile` covers its point.
Memory after(const Step& step, Memory memory, const std::optional<Tile>& tile) {
  if (tile && !std::ranges::binary_search(memory, *tile))
    memory.insert(std::ranges::upper_bound(memory, *tile), *tile);
  std::erase_if(memory,
                [&](const Tile& old) { return !std::ranges::binary_search(step.kept, old); });
  return memory;
}

/// The remembered tile on a step's point, or else each fresh one that meets none of them.
std::vector<Tile> tiles_for(const Step& step, const Memory& memory) {
  for (const Tile& tile : memory) {
    if (tile.covers(step.point)) return {tile};
  }
  std::vector<Tile> fitting = step.fresh;
  std::erase_if(fitting, [&](const Tile& tile) {
    return std::ranges::any_of(memory, [&](const Tile& old) { return old.meets(tile); });
  });
  return fitting;
}

/// Among these is what any tiling remembers before step 0. The run-up sees each such tile chosen.
/// It may pass over a point that a tile from before the run-up could cover.
std::set<Memory> first_memories(const Walk& walk, std::size_t most) {
  const auto first = walk.steps.end() - walk.longest_memory;
  std::set<Memory> memories{{}};
  for (auto step = first; step != walk.steps.end(); ++step) {
    const bool may_pass = step->kind == Step::Kind::kGate ||
                          std::ranges::any_of(first[-1].kept, [&](const Tile& old) {
                            return old.covers(step->point);
                          });
    std::set<Memory> next;
    for (const Memory& memory : memories) {
      if (may_pass) next.insert(after(*step, memory, std::nullopt));
      for (const Tile& tile : tiles_for(*step, memory)) next.insert(after(*step, memory, tile));
    }
    memories = std::move(next);
    within_limit(memories.size() <= most, "a rim has too many states for the memory");
  }
  return memories;
}

/// A node is a state, and the letters that are still to be said on the way into it.
class Builder {
 public:
  Builder(const Walk& walk, bool with_tiles, std::size_t most_states)
      : walk_(&walk), with_tiles_(with_tiles), most_states_(most_states) {}

  Graph build() {
    for (const Memory& memory : first_memories(*walk_, most_states_)) {
      for (char letter = 0; letter < 6; ++letter) onward({0, letter, memory});
    }
    std::vector<Arc> arcs;
    for (int node = 0; node < std::ssize(nodes_); ++node) {
      const auto& [state, word] = *nodes_[node];
      for (Arc arc : word.size() > 1 ? std::vector{arc_to(state, word.substr(1))} : onward(state)) {
        arc.from = node;
        arcs.push_back(arc);
      }
    }
    return in_order(std::move(arcs));
  }

 private:
  using Name = std::pair<Stance, Letters>;

  Arc arc_to(const Stance& state, const Letters& word) {
    const auto [entry, fresh] = numbers_.try_emplace({state, word}, nodes_.size());
    if (fresh) nodes_.push_back(&entry->first);
    return {0, entry->second};
  }

  /// The arcs from a state to the next letters said.
  const std::vector<Arc>& onward(const Stance& state) {
    if (const auto known = onward_.find(state); known != onward_.end()) return known->second;
    within_limit(onward_.size() < most_states_, "a rim has too many states for the memory");
    std::vector<Arc> arcs;
    const auto go_back = [&](int gate, Point shift, int kind) {
      Stance there{gate, state.letter, state.memory};
      for (Tile& tile : there.memory) tile = tile + shift;
      arcs.push_back(through_gate(there));
      arcs.back().kind = kind;
    };
    for (int i = 0; i < std::ssize(walk_->loops); ++i) {
      if (const Loop& loop = walk_->loops[i]; loop.from == state.step)
        go_back(loop.to, loop.shift, i);
    }
    if (state.step == std::ssize(walk_->steps)) {
      go_back(0, {}, Arc::kWrap);
    } else if (walk_->steps[state.step].kind == Step::Kind::kGate) {
      arcs.push_back(through_gate(state));
    } else {
      for (const Tile& tile : tiles_for(walk_->steps[state.step], state.memory))
        add_arcs(state, tile, arcs);
    }
    keep_lightest(arcs);
    return onward_[state] = std::move(arcs);
  }

  /// Says the line of the other kind through the gate's corner, and then the last letter again.
  Arc through_gate(const Stance& state) {
    const Point corner = walk_->border[walk_->steps[state.step].edge].from;
    const auto across = static_cast<char>(state.letter < 3 ? 3 + corner.col % 3 : corner.row % 3);
    return arc_to({state.step + 1, state.letter, state.memory}, {across, state.letter});
  }

  void add_arcs(const Stance& state, const Tile& tile, std::vector<Arc>& arcs) {
    const Step& step = walk_->steps[state.step];
    Letters word = step.kind == Step::Kind::kSpeak ? walk_->word(step.edge, tile) : Letters();
    if (word.starts_with(state.letter)) word.erase(0, 1);
    // Rows and columns alternate in a path's word. Only tiles that clash say otherwise.
    if (!word.empty() && word.front() / 3 == state.letter / 3) return;
    const Stance next{state.step + 1, word.empty() ? state.letter : word.back(),
                      after(step, state.memory, tile)};
    const bool chosen_here = !std::ranges::binary_search(state.memory, tile);
    for (Arc arc : word.empty() ? onward(next) : std::vector{arc_to(next, word)}) {
      arc.weight += step.kind == Step::Kind::kCount && tile.height == 1 ? 1 : 0;
      arcs.push_back(arc);
      if (with_tiles_ && chosen_here && !arc.tile) arcs.emplace_back(arc).tile = tile;
    }
  }

  /// Numbers the nodes as they are said.
  [[nodiscard]] Graph in_order(std::vector<Arc> arcs) const {
    std::vector<int> order(nodes_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](int node) {
      return std::pair(nodes_[node]->first.step, -std::ssize(nodes_[node]->second));
    });
    Graph graph{{}, std::move(arcs)};
    std::vector<int> numbers(order.size());
    for (const int node : order) {
      numbers[node] = static_cast<int>(graph.nodes.size());
      const auto& [state, word] = *nodes_[node];
      graph.nodes.push_back({walk_->steps[state.step - 1].zone, word.front()});
    }
    for (Arc& arc : graph.arcs)
      std::tie(arc.from, arc.to) = std::pair(numbers[arc.from], numbers[arc.to]);
    return graph;
  }

  const Walk* walk_;
  bool with_tiles_;
  std::size_t most_states_;
  std::map<Stance, std::vector<Arc>> onward_;
  std::map<Name, int> numbers_;
  std::vector<const Name*> nodes_;
};

}  // namespace

Graph Graph::of(const Walk& walk, bool with_tiles, std::size_t most_states) {
  return Builder(walk, with_tiles, most_states).build();
}

void keep_lightest(std::vector<Arc>& arcs) {
  std::ranges::sort(arcs);
  const auto repeats = std::ranges::unique(
      arcs, {}, [](const Arc& arc) { return std::tie(arc.from, arc.to, arc.kind, arc.tile); });
  arcs.erase(repeats.begin(), repeats.end());
}

}  // namespace check
