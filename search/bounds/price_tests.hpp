#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/meter.hpp"
#include "search/stage/margins.hpp"
#include "search/sweep/pruning_log.hpp"

namespace dominomax {

/// Holding states against many sets of prices at once.

/// For up to kernels::kLanes sets.
Ticks ticks_to_test(const SweepSetup& setup, std::size_t states);

/// Lowers the margins by further prices, all valid from the layer's position on. Returns, for each
/// of them, how many margins it was the first to make negative. If it is stopped, they are only
/// partly lowered.
///
/// Re-pricing rule: the placements that a state can still place lie on its free sites and each
/// costs at least one. So its count plus the price of its free sites bounds every completion.
std::vector<std::int64_t> lower_margins(const SweepSetup& setup, const Layer& layer,
                                        std::span<const Repricing* const> prices, Margins& margins,
                                        const Meter& meter);

/// A set of a layer's states, as one bit for each.
using StateSet = std::vector<Word>;

/// For each of the prices, all states that it kills.
std::vector<StateSet> victims_of(const SweepSetup& setup, const Layer& layer,
                                 std::span<const Repricing* const> prices);

}  // namespace dominomax
