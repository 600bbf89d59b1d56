#pragma once

#include "claim.hpp"

namespace check {

/// Takes out the first domino of each entry of `reductions`, having verified that some maximum
/// packing of what is left does without it.
std::vector<Brick> reduced(const std::vector<Brick>& bricks, const Json& reductions, Touch touch);

/// The groups of bricks that are joined by meeting. Each is in order, and so is the list.
std::vector<std::vector<Brick>> parts_of(const std::vector<Brick>& bricks);

/// In order, and shifted to the top-left corner.
std::vector<Brick> at_origin(std::vector<Brick> bricks);

/// Whether a shift, with one of the eight motions of a square, takes `a` to `b`.
bool congruent(std::vector<Brick> a, const std::vector<Brick>& b);

}  // namespace check
