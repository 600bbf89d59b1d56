#pragma once

#include <array>
#include <optional>
#include <vector>

#include "diamond/outline/border.hpp"

namespace dominomax::outline {

/// The order in which a walk along the border decides the rim, and what it must remember.
struct Lap {
  /// A step looks at the tile that covers one point. Each point of the rim has one step that
  /// counts it if it is bare. Each edge has one that speaks: it adds the edge's letters.
  struct Step {
    Place point;
    int edge = 0;
    bool speaks = false;
    std::vector<int> choices;  ///< Those that are made here.
  };

  /// A tile, from the first step that looks at it to the last to which it matters.
  struct Choice {
    Tile tile;
    int step = 0;
    int lasts = 0;   ///< Further steps.
    int before = 0;  ///< The choice that one turn takes to this one.
  };

  std::vector<Step> steps;
  std::vector<Choice> choices;
  /// 4 if a quarter turn maps each quarter of the lap onto the next, and else 1.
  int turns = 1;
  /// What one turn makes of each letter.
  std::array<Letter, kLetters> turned{0, 1, 2, 3, 4, 5};

  /// Empty if the border is so short that a tile would matter all the way round.
  static std::optional<Lap> along(const Border& border, const Tiles& tiles);
};

}  // namespace dominomax::outline
