#pragma once

#include <functional>

#include "common/big.hpp"
#include "common/geometry/layout.hpp"

namespace dominomax {

/// How many maximum packings of a layout's part are kept by a motion of that part's box, given by
/// its code.
using KeptCount = std::function<Big(int part, int code)>;

/// How many maximum packings of the whole a motion keeps. It must map the layout onto itself.
Big kept_by(const Symmetry& motion, const Layout& layout, const KeptCount& kept);

/// Burnside's lemma: the number of packings up to a group of motions is the mean number kept.
Big orbits_under(std::span<const Symmetry> group, const Layout& layout, const KeptCount& kept);

}  // namespace dominomax
