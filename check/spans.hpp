#pragma once

#include <array>
#include <cstdint>
#include <functional>

#include "graph.hpp"
#include "parallel.hpp"
#include "verdict.hpp"

namespace check {

/// The interval recurrence on a graph. span(u, v) is the least weight plus cost of a walk from u to
/// v that is closed by a chord and cut into quadrilaterals. It is an arc's weight, or
///
///     span(u, x) + span(x, y) + span(y, v) + cost(u, x, y, v).
///
/// Here u is a node, and v is a node or, from `size` on, a node after the wrap.
class Spans {
 public:
  static constexpr int kNone = 24000;

  /// `looped` are the zones that arcs can go back in.
  Spans(const Graph& graph, const std::set<int>& looped, const Options& options);

  /// From now on, no chord or arc may join two nodes for which `barred` holds.
  void bar(const std::function<bool(const Graph::Node&, const Graph::Node&)>& barred);
  /// The same for each pair that is only in laps of more than `allowed`.
  void bar_dearer_than(int allowed);

  /// Computes all spans, with `refunds[i]` taken off each arc that takes loop i. False if a value
  /// is out of range, as when a loop has a negative total.
  [[nodiscard]] bool compute(const std::vector<int>& refunds);
  /// The least weight plus norm of a closed walk through an arc, or more than any `allowed`.
  [[nodiscard]] int lap_through(const Graph::Arc& arc) const;

 private:
  using Value = std::int16_t;
  /// A value for each node of one kind, row or column, by letter and then by rank.
  using Row = std::array<std::vector<Value>, 3>;

  /// A run of nodes in `order_`, of which none leads to another by onward arcs.
  struct Level {
    int begin = 0;
    int end = 0;
  };
  struct Zone {
    std::vector<Level> levels;
    bool looped = false;
  };

  [[nodiscard]] char letter(int v) const { return letters_[v % size_]; }
  [[nodiscard]] Value& at(Row& row, int v) const {
    return row[letter(v) % 3][ranks_[v][letter(v)]];
  }
  [[nodiscard]] int span(int u, int v) const {
    return rows_[u][letter(v) % 3][ranks_[v][letter(v)]];
  }
  [[nodiscard]] Row empty_row(int first_letter) const;
  [[nodiscard]] int weight_of(const Graph::Arc& arc) const;
  template <class Visit>
  void for_chords(Visit visit) const;

  void fill(const Zone& zone, bool wrapped);
  [[nodiscard]] Row row_of(int u, int end) const;
  void pass_through(int u, int w, int end, Row& row, std::array<Row, 3>& corners) const;

  const Graph* graph_;
  Crew crew_;
  int size_;
  // Nodes are numbered anew, by zone and level.
  std::vector<int> numbers_;
  std::vector<Graph::Node> nodes_;
  Letters letters_;
  std::vector<Zone> zones_;
  std::vector<Level> reach_;  ///< A walk from u meets the nodes from `begin` to size + `end`.
  std::vector<std::array<int, 6>> ranks_;  ///< For each v and letter: how many nodes precede v.
  std::vector<std::vector<bool>> barred_;
  std::vector<int> refunds_;
  std::vector<Row> rows_;
};

}  // namespace check
