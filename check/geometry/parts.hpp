#pragma once

#include "check/geometry/claim.hpp"

namespace check {

/// Takes out the first domino of each entry of `reductions`, having verified that some maximum
/// packing of what is left does without it.
std::vector<Placement> reduced(const std::vector<Placement>& placements, const Json& reductions,
                               Touch touch);

/// The groups of placements that are joined by meeting. Each is in order, and so is the list.
std::vector<std::vector<Placement>> parts_of(const std::vector<Placement>& placements);

/// In order, and shifted to the top-left corner.
std::vector<Placement> at_origin(std::vector<Placement> placements);

/// Whether a shift, with one of the eight motions of a square, takes `a` to `b`.
bool congruent(std::vector<Placement> a, const std::vector<Placement>& b);

}  // namespace check
