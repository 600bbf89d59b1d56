#pragma once

#include <optional>

#include "search/sweep/sweep.hpp"

namespace dominomax {

/// The packings of `maximum` bricks that a half turn keeps. It must keep the grid and the prices.
/// Empty if it is stopped, or its layers do not fit.
///
/// Such a packing wastes as much before the middle as after it. So the mirror rule loses none, a
/// sweep of the first half counts their beginnings, and only a band round the middle is left.
/// A patchwork of the folded board gives the same number, but has no re-pricing: on D_37 it takes
/// three times the memory, and with joins in order over five times as long.
std::optional<Big> count_half_turned(const Grid& grid, const Prices& prices, int maximum,
                                     Rules rules, std::size_t memory, const ShouldStop& stop);

}  // namespace dominomax
