#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "diamond/outline/lap.hpp"
#include "search/meter.hpp"

namespace dominomax::outline {

/// The ways to cover the rim, as an automaton over one turn of a lap. A state is a step, the
/// choices that still matter to it, and the last letter. Every real covering is a closed walk.
struct Coverings {
  struct Move {
    int from = 0;
    int to = 0;
    int choice = -1;  ///< If the move makes one.
    int bare = 0;
    Letters letters;  ///< Without the one that `from` ends in.
  };

  /// In the order of their steps. Each lies on a walk that goes on for ever, both ways.
  std::vector<Move> moves;
  int states = 0;
  /// The first states, of step 0, have these last letters. A move to one of them ends the turn.
  Letters starts;

  /// Empty if it is stopped, or would have more than `most_moves` before trimming.
  static std::optional<Coverings> of(const Border& border, const Lap& lap, std::size_t most_moves,
                                     const Meter& meter);
};

}  // namespace dominomax::outline
