#pragma once

#include "common/geometry/placement.hpp"

#include <array>

namespace dominomax {

/// This folder has the words of docs/diamond.pdf: a domino's sites are its *points*, and together
/// its *brick*.
inline constexpr int kBrickPoints = 6;

inline constexpr std::array kDominoForms{Form::kFlat, Form::kUpright};

/// The domino on two neighbouring cells, given in either order.
constexpr Placement domino_on(Place a, Place b) {
  const Place first = a < b ? a : b;
  return {first.row, first.col, a.row == b.row ? Form::kFlat : Form::kUpright};
}

}  // namespace dominomax
