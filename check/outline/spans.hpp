#pragma once

#include <array>
#include <cstdint>
#include <functional>

#include "check/base/options.hpp"
#include "check/base/parallel.hpp"
#include "check/outline/graph.hpp"

namespace check {

/// A letter names a line by its kind, row or column, and by its residue: its number mod 3. The
/// three row letters come first.
inline constexpr int kResidues = 3;
constexpr bool is_row(int letter) { return letter < kResidues; }
constexpr int residue_of(int letter) { return letter % kResidues; }
constexpr bool cross(int a, int b) { return is_row(a) != is_row(b); }
constexpr int first_of_kind(int letter) { return is_row(letter) ? 0 : kResidues; }
constexpr int first_across(int letter) { return is_row(letter) ? kResidues : 0; }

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
  using Row = std::array<std::vector<Value>, kResidues>;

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
    return row[residue_of(letter(v))][ranks_[v][letter(v)]];
  }
  [[nodiscard]] int span(int u, int v) const {
    return rows_[u][residue_of(letter(v))][ranks_[v][letter(v)]];
  }
  [[nodiscard]] Row empty_row(int first_letter) const;
  [[nodiscard]] int weight_of(const Graph::Arc& arc) const;
  template <class Visit>
  void for_chords(Visit visit) const;

  void fill(const Zone& zone, bool wrapped);
  [[nodiscard]] Row row_of(int u, int end) const;
  void pass_through(int u, int w, int end, Row& row, std::array<Row, kResidues>& corners) const;

  const Graph* graph_;
  ThreadPool pool_;
  int size_;
  // Nodes are numbered anew, by zone and level.
  std::vector<int> numbers_;
  std::vector<Graph::Node> nodes_;
  Letters letters_;
  std::vector<Zone> zones_;
  std::vector<Level> reach_;  ///< A walk from u meets the nodes from `begin` to size + `end`.
  std::vector<std::array<int, 2 * kResidues>>
      ranks_;  ///< For each v and letter: how many nodes precede v.
  std::vector<std::vector<bool>> barred_;
  std::vector<int> refunds_;
  std::vector<Row> rows_;
};

}  // namespace check
