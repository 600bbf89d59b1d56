#pragma once

#include "check/outline/walk.hpp"

namespace check {

/// The words of all ways to cover a rim. Each way is a closed walk that wraps once. The letters of
/// its nodes are its word, and its weights add up to its bare points in the rim.
struct Graph {
  struct Node {
    int zone = 0;
    char letter = 0;

    auto operator<=>(const Node&) const = default;
  };

  struct Arc {
    /// Any other `kind` is the index of the loop that the arc takes.
    static constexpr int kOnward = -2;
    static constexpr int kWrap = -1;

    int from = 0;
    int to = 0;
    int kind = kOnward;
    /// Beside the lightest way between two nodes, there is an arc for the lightest by each tile.
    std::optional<Tile> tile{};
    int weight = 0;

    auto operator<=>(const Arc&) const = default;
  };

  std::vector<Node> nodes;  ///< Each onward arc leads to a later one.
  std::vector<Arc> arcs;

  /// Without `with_tiles`, no arc names a tile. It gives up past `most_states` of the walk.
  static Graph of(const Walk& walk, bool with_tiles, std::size_t most_states);

  /// Drops the nodes that are on no closed walk, and merges those that act alike. What closed walks
  /// say, weigh and choose stays the same.
  void shrink();
};

/// Sorts arcs, and keeps the lightest of those that differ only in weight.
void keep_lightest(std::vector<Graph::Arc>& arcs);

}  // namespace check
