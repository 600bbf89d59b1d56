#include "diamond/outline/spans.hpp"

#include <tbb/task_arena.h>

#include <algorithm>
#include <climits>
#include <numeric>
#include <span>

#include "common/tuning.hpp"
#include "search/buffer.hpp"
#include "search/kernels.hpp"
#include "search/parallel.hpp"

namespace dominomax::outline {
namespace {

constexpr std::size_t kRowsAtOnce = 8;  ///< They share each fetch of another row.

using Value = std::uint16_t;
using kernels::kLanes;

int round_up(int count) { return (count + kLanes - 1) / kLanes * kLanes; }

/// Where each node stands in a row of the table. A row holds the nodes of one kind, rows or
/// columns, in three runs by letter, each in the order of their levels.
struct Columns {
  std::vector<int>
      levels;              ///< Each arc that does not wrap rises. So a level needs only later ones.
  std::vector<int> order;  ///< The nodes by level.
  std::vector<int> places;
  std::array<int, kLetters> first{};
  /// For each level and letter: the first place of a node of that level or later.
  std::vector<std::array<int, kLetters>> from_level;
  int width = 0;

  explicit Columns(const Graph& graph)
      : levels(graph.letters.size()), order(levels.size()), places(levels.size()) {
    std::vector<Graph::Arc> arcs = graph.arcs;
    std::ranges::sort(arcs, {}, &Graph::Arc::from);
    for (const Graph::Arc& arc : arcs) {
      if (!arc.wraps) levels[arc.to] = std::max(levels[arc.to], levels[arc.from] + 1);
    }
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(
        order, {}, [&](int node) { return std::pair(levels[node], is_row(graph.letters[node])); });
    for (int letter = 0, end = 0; letter < kLetters; ++letter) {
      first[letter] = residue_of(letter) == 0 ? 0 : end;
      end = first[letter] + round_up(static_cast<int>(std::ranges::count(graph.letters, letter)));
      width = std::max(width, end);
    }
    std::array<int, kLetters> next = first;
    for (const int node : order) {
      from_level.resize(levels[node] + 1, next);
      places[node] = next[graph.letters[node]]++;
    }
    from_level.push_back(next);
  }
};

/// The interval recurrence on pairs of nodes. For u in the first turn and v some turns ahead,
/// span(u, v) is the least weight plus cost of a walk from u to v, closed by a chord and cut into
/// quadrilaterals. The chord lies in one of them, u x y v, so
///
///     span(u, v) = min over x, y of span(u, x) + span(x, y) + span(y, v) + cost(u, x, y, v).
///
/// Taking x first, by its letter, makes that two min-plus products.
class Spans {
 public:
  Spans(const Graph& graph, const Lap& lap)
      : graph_(&graph),
        turns_(lap.turns),
        columns_(graph),
        spans_(graph.letters.size() * (turns_ + 1) * columns_.width, kNoWay),
        corners_(graph.letters.size() * turns_ * kResidues * columns_.width),
        letters_(turns_ + 1, {0, 1, 2, 3, 4, 5}) {
    for (int turn = 1; turn <= turns_; ++turn) {
      for (int i = 0; i < kLetters; ++i) letters_[turn][i] = lap.turned[letters_[turn - 1][i]];
    }
    for (const Graph::Arc& arc : graph.arcs) {
      Value& value = row(arc.from, arc.wraps ? 1 : 0)[columns_.places[arc.to]];
      value = static_cast<Value>(std::min<int>(value, arc.weight));
    }
  }

  bool fill(const Meter& meter, const OnProgress& progress) {
    const std::span<const int> order = columns_.order;
    const std::size_t threads = tbb::this_task_arena::max_concurrency();
    for (int ahead = 0; ahead <= turns_; ++ahead) {
      table_costs(ahead);
      for (std::size_t end = order.size(), begin = end; end > 0; end = begin) {
        while (begin > 0 && columns_.levels[order[begin - 1]] == columns_.levels[order[end - 1]])
          --begin;
        const std::size_t size = std::min(kRowsAtOnce, (end - begin + threads - 1) / threads);
        for_each_run(end - begin, size, [&](std::size_t first, std::size_t last) {
          fill_rows(order.subspan(begin + first, last - first), ahead);
        });
        if (meter.stopped()) return false;
        const double done =
            ahead + 1 - static_cast<double>(begin) / static_cast<double>(order.size());
        progress(done * done / ((turns_ + 1) * (turns_ + 1)));
      }
    }
    return true;
  }

  [[nodiscard]] int lap_through(const Graph::Arc& arc) {
    return arc.weight + row(arc.to, arc.wraps ? turns_ - 1 : turns_)[columns_.places[arc.from]];
  }

 private:
  using Costs =
      std::array<int, std::size_t{kResidues} * kResidues>;  ///< By the letters of x and v.

  [[nodiscard]] Letter letter_of(int node, int ahead) const {
    return letters_[ahead][graph_->letters[node]];
  }
  [[nodiscard]] Value* row(int node, int ahead) {
    return &spans_[(static_cast<std::size_t>(node) * (turns_ + 1) + ahead) * columns_.width];
  }

  /// Fills the spans from nodes of one level to those `ahead` turns on.
  void fill_rows(std::span<const int> tile, int ahead) {
    // For each node u and letter: the least span(u, x) + span(x, y), over x with that letter.
    // Those of the last turn are never needed again.
    const std::size_t size = std::size_t{kResidues} * columns_.width;
    thread_local Buffer<Value> scratch;
    scratch.resize(kRowsAtOnce * size);
    const auto corners = [&](std::size_t i, int turn) {
      return turn == turns_ ? &scratch[i * size]
                            : &corners_[(static_cast<std::size_t>(tile[i]) * turns_ + turn) * size];
    };
    for (std::size_t i = 0; i < tile.size(); ++i) std::fill_n(corners(i, ahead), size, kNoWay);

    const int level = columns_.levels[tile.front()];
    for (int turn = 0; turn <= ahead; ++turn) {
      for (const int node : columns_.order) {
        if (turn == 0 && columns_.levels[node] <= level) continue;
        if (turn == turns_ && columns_.levels[node] >= level) break;
        const Letter letter = letter_of(node, turn);
        const int place = columns_.places[node];
        const int targets = is_row(letter) == is_row(letters_[ahead][0]) ? kResidues : 0;
        std::array<kernels::RowUpdate, kRowsAtOnce> updates;
        std::size_t count = 0;
        for (std::size_t i = 0; i < tile.size(); ++i) {
          const Letter start = letter_of(tile[i], 0);
          if (is_row(start) != is_row(letter)) {
            const Value span = row(tile[i], turn)[place];
            updates[count] = {corners(i, ahead) + residue_of(letter) * columns_.width,
                              {span, span, span}};
          } else {
            updates[count] = {row(tile[i], ahead),
                              closings(costs_[start][letter], corners(i, turn) + place)};
          }
          count += updates[count].adds[0] == kNoWay ? 0 : 1;
        }
        if (count == 0) continue;
        kernels::lower_rows(row(node, ahead - turn),
                            runs(targets, turn == ahead ? columns_.levels[node] + 1 : 0,
                                 ahead == turns_ ? level : INT_MAX),
                            {updates.data(), count});
      }
    }
  }

  void table_costs(int ahead) {
    for (Letter u = 0; u < kLetters; ++u) {
      for (Letter y = 0; y < kLetters; ++y) {
        const int targets = is_row(y) == is_row(letters_[ahead][0]) ? kResidues : 0;
        for (int i = 0; i < kResidues * kResidues; ++i) {
          const auto x = static_cast<Letter>(first_across(u) + i / kResidues);
          costs_[u][y][i] = quadrilateral_cost(u, x, y, letters_[ahead][targets + i % kResidues]);
        }
      }
    }
  }

  /// For each of three letters of v: the least corner(u, x, y) + cost(u, x, y, v).
  [[nodiscard]] std::array<Value, kResidues> closings(const Costs& costs,
                                                      const Value* corner) const {
    const int first = corner[0];
    const int second = corner[columns_.width];
    const int third = corner[2 * columns_.width];
    const auto least = [&](int v) {
      return static_cast<Value>(std::min({first + costs[v], second + costs[kResidues + v],
                                          third + costs[2 * kResidues + v], int{kNoWay}}));
    };
    return {least(0), least(1), least(2)};
  }

  /// Whole vectors that hold the nodes of three letters, from one level up to another.
  [[nodiscard]] kernels::RowRuns runs(int first_letter, int from_level, int to_level) const {
    const auto& from = columns_.from_level[from_level];
    const auto& to =
        columns_.from_level[std::min<std::size_t>(to_level, columns_.from_level.size() - 1)];
    kernels::RowRuns found;
    for (int k = 0; k < kResidues; ++k)
      found[k] = {from[first_letter + k] / kLanes * kLanes, round_up(to[first_letter + k])};
    return found;
  }

  std::array<std::array<Costs, kLetters>, kLetters> costs_{};  ///< By the letters of u and y.
  const Graph* graph_;
  int turns_;
  Columns columns_;
  Buffer<Value> spans_;
  Buffer<Value> corners_;
  std::vector<std::array<Letter, kLetters>> letters_;  ///< What each is, so many turns ahead.
};

}  // namespace

std::optional<std::vector<int>> cheapest_laps(const Graph& graph, const Lap& lap,
                                              const Meter& meter, const OnProgress& progress) {
  Spans spans(graph, lap);
  const auto nodes = static_cast<double>(graph.letters.size());
  meter.spend(tuning.ticks_for_lap * nodes * static_cast<double>(bytes_for_laps(graph, lap)));
  if (!spans.fill(meter, progress)) return std::nullopt;
  std::vector<int> values;
  values.reserve(graph.arcs.size());
  for (const Graph::Arc& arc : graph.arcs) values.push_back(spans.lap_through(arc));
  return values;
}

std::size_t bytes_for_laps(const Graph& graph, const Lap& lap) {
  return graph.letters.size() * (4 * lap.turns + 1) * Columns(graph).width * sizeof(Value);
}

}  // namespace dominomax::outline
