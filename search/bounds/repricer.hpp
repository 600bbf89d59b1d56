#pragma once

#include <memory>

#include "search/sweep/bound.hpp"

namespace dominomax {

/// The bound of prices that are made for what a layer's states have left of the board.
std::unique_ptr<Bound> repricer_for(const SweepSetup& setup, Team& team);

}  // namespace dominomax
