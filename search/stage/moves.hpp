#pragma once

#include <vector>

#include "search/layers/layer.hpp"
#include "search/stage/setup.hpp"

namespace dominomax {

/// States do not carry their placements. This finds them again, for a state of one layer and a
/// state of another, at most kStage positions on. It returns each way from the first to the second
/// that wastes just what that has, in the order of their moves.
std::vector<std::vector<Anchored>> ways_between(const SweepSetup& setup, const Layer& from,
                                                std::size_t source, const Layer& to,
                                                std::size_t target, std::size_t most = SIZE_MAX);

}  // namespace dominomax
