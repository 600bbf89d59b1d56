#pragma once

#include <span>
#include <vector>

#include "common/proof.hpp"

namespace dominomax {

/// The placements that can be left out, one after the other, with no loss to the maximum.
///
/// Confinement rule (Xiao and Nagamochi, 2013): suppose that every maximum packing holds a set S,
/// at first one placement. A rival that touches just one of S could take its place, so each such
/// packing holds another placement that touches the rival. If only one fits beside S, it joins S.
/// If none does, the supposition is false. A dominated placement goes by its first rival, and a
/// forced one ends up alone. This asks only which pairs clash, so it holds for every model.
std::vector<Reduction> reductions_of(std::span<const Placement> placements);

/// The groups of placements that are joined by touching. Each is sorted, and so is the list.
std::vector<Packing> parts_of(std::span<const Placement> placements);

}  // namespace dominomax
