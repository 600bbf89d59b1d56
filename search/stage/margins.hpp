#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/layers/layer.hpp"
#include "search/stage/setup.hpp"

namespace dominomax {

/// For each state of a layer: by how much its best known bound exceeds the target.
using Margins = Buffer<std::int32_t>;

/// The margins under the setup's own prices, which are the slack less the waste.
Margins initial_margins(const SweepSetup& setup, const Layer& layer);

/// Makes `copy` of those states from `first` on, and `count` at most, that have no negative margin.
/// With no margins, that is all of them.
void copy_living(const Layer& layer, const Margins& margins, std::size_t first, std::size_t count,
                 Layer& copy);

/// Drops the states with a negative margin, and their margins.
void drop_negative(Layer& layer, Margins& margins);

std::size_t count_negative(const Margins& margins);

}  // namespace dominomax
