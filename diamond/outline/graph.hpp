#pragma once

#include <compare>
#include <optional>
#include <vector>

#include "diamond/outline/coverings.hpp"

namespace dominomax::outline {

/// The words of one turn's coverings, with a letter at each node. Rows and columns alternate along
/// every arc, and an arc leads to a later node unless it wraps into the next turn.
struct Graph {
  /// There is an arc for the lightest way between two nodes, and for the lightest by each choice.
  struct Arc {
    int from = 0;
    int to = 0;
    bool wraps = false;
    int choice = -1;
    int weight = 0;  ///< Never negative. Over a whole lap, the weights count the bare rim points.

    friend auto operator<=>(const Arc&, const Arc&) = default;
  };

  Letters letters;
  std::vector<Arc> arcs;

  /// Empty if it takes more than `most_arcs` on the way, as a wide rim round a small core does.
  static std::optional<Graph> of(const Coverings& coverings, std::size_t most_arcs);

  /// Merges nodes that have the same arcs out, or the same arcs in, but for a constant weight.
  /// The words, weights and choices of the closed walks stay the same.
  void shrink();
};

}  // namespace dominomax::outline
