#pragma once

#include <optional>

#include "search/prices/relaxation.hpp"
#include "search/random.hpp"
#include "search/rules.hpp"

namespace dominomax {

/// A finder: fixes the bricks that the LP uses most, solves again, and lets a beam finish.
/// `lp` is a solved relaxation of `grid`. It gives up once the LP rules out `at_least` placements.
std::optional<Packing> dive(const Grid& grid, Relaxation lp, int at_least, Random& random,
                            const ShouldStop& stop);

}  // namespace dominomax
