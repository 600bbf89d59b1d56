#pragma once

#include <span>
#include <vector>

#include "common/symmetry.hpp"
#include "search/grid.hpp"
#include "search/parts/network.hpp"
#include "search/rules.hpp"

namespace dominomax {

/// A board that is folded along a motion. Its packings within the slack are the board's maximum
/// packings that the motion keeps.
struct Folded {
  Network network;
  Cost slack = -1;
  std::vector<std::int32_t> prices;  ///< Of the board before folding, in row order.

  /// The motion must keep the set of placements, and no packing may be above `maximum`.
  static Folded of(std::span<const Placement> placements, int maximum, const Symmetry& motion,
                   Order order, const ShouldStop& stop);
};

}  // namespace dominomax
