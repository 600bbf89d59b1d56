#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "diamond/domino.hpp"
#include "search/random.hpp"

namespace dominomax {

/// A cylinder has `girth` rows of points, up to 12, and the last is next to the first.
/// This packs it so that at most `most_bare` points stay bare, or shows that it cannot be done.
/// Bit r of `free[c]` says that point (r, c + slant·r) is free, and a brick is named in the same
/// way. Among such packings, it picks at random.
std::optional<Packing> pack_cylinder(const std::vector<std::uint16_t>& free, int girth, int slant,
                                     int most_bare, Random& random);

}  // namespace dominomax
