#pragma once

#include <span>

#include "common/placement.hpp"
#include "search/finders/beam.hpp"

namespace dominomax {

/// A finder: packs `tries` random strips across the board anew. Ties are taken, so the packing
/// drifts, and it never shrinks.
Packing rework_strips(std::span<const Placement> all, Packing packing, int tries, Random& random,
                      const ShouldStop& stop);

/// A finder: packs anew the `count` placements on a random side of the board. A beam is at its best
/// where it starts, so this mends the side where the last one ended.
Packing rework_side(std::span<const Placement> all, const Packing& packing, int count,
                    const BeamSettings& settings, Random& random, const ShouldStop& stop);

/// A finder: packs anew what lies within `depth` cells of the board's edge, a side at a time. A
/// pattern that has been cropped is at its worst there.
Packing rework_border(std::span<const Placement> all, Packing packing, int depth, Random& random,
                      const ShouldStop& stop);

/// Good packings repeat their patterns every six rows and columns.
inline constexpr int kStretch = 12;

/// A finder: makes a packing of D_{n+kStretch} from one of D_n. It cuts
/// along each diagonal in turn, pulls the parts apart, and keeps the best of `tries` fillings.
Packing stretch_diamond(int n, Packing packing, int tries, Random& random, const ShouldStop& stop);

}  // namespace dominomax
