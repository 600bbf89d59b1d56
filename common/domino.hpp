#pragma once

#include <array>

#include "common/placement.hpp"

/// For the code that knows only the domino under the rule `never`: the paper's constructions and
/// indices, the pumps and the outline bound.
namespace dominomax {

using Domino = Placement;

inline constexpr std::array kDominoForms{Form::kFlat, Form::kUpright};
inline constexpr int kBrickPoints = 6;

/// The domino on two neighbouring cells, given in either order.
constexpr Domino domino_on(Place a, Place b) {
  const Place first = a < b ? a : b;
  return {first.row, first.col, a.row == b.row ? Form::kFlat : Form::kUpright};
}

}  // namespace dominomax
