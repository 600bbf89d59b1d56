#pragma once

#include "common/geometry/symmetry.hpp"
#include "common/instance.hpp"

namespace dominomax {

/// The one door from boards, pieces and rules to the search.

/// Its placement number i is `placements[i]`. They must be sorted.
Instance compile(const Packing& placements);
/// The same with no motions, which are most of the work. That is enough for a grid or a finder.
Instance compile_plainly(const Packing& placements);

/// What a motion that keeps those placements does to their instance.
Instance::Motion compile(const Symmetry& motion, const Packing& placements);

/// How well a part is filled with placements. A wide board with no holes has nearly 1.
double filling_of(const Packing& part);

/// The numbers that `some` have among the placements, and the other way round.
Selection selection_of(const Packing& some, const Packing& placements);
Packing packing_of(const Selection& selection, const Packing& placements);

}  // namespace dominomax
