#pragma once

#include "search/finders/region.hpp"

namespace dominomax {

/// Finders that pack a part of the board anew. None makes a packing worse.

/// Random strips across the board, among `some` placements. Ties are taken, so the packing drifts.
Selection rework_strips(const Instance& instance, const Selection& some, Selection packing,
                        int tries, Random& random, const Meter& meter);

/// What lies near the board's edge, a side at a time. A cropped pattern is at its worst there.
Selection rework_border(const Instance& instance, Selection packing, Random& random,
                        const Meter& meter);

}  // namespace dominomax
