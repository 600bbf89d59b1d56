#pragma once

#include "common/instance.hpp"
#include "search/meter.hpp"
#include "search/random.hpp"

namespace dominomax {

/// Whether each placement loses worth, so that it is only there to meet demands.
bool suits_weighting(const Instance& instance);

/// A local search from `start`, which may be empty. It holds too few placements to meet all
/// demands, and swaps them. A site gains weight for as long as it is unmet, which leads out of
/// local optima. It ends at `upper` or after `budget`, with a packing that is no worse.
Selection by_weighting(const Instance& instance, Selection start, int upper, Ticks budget,
                       Random& random, const Meter& meter);

}  // namespace dominomax
