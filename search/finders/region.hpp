#pragma once

#include <optional>
#include <span>
#include <vector>

#include "common/placement.hpp"
#include "search/finders/beam.hpp"

namespace dominomax {

/// The placements of `all` that touch none of `fixed`.
std::vector<Placement> room_beside(std::span<const Placement> all, const Packing& fixed);

/// `start`, and then each of `all` in turn that still fits.
Packing greedy(std::span<const Placement> all, Packing start = {});

/// Keeps `fixed`, and packs the room beside it with a beam. Returns the whole packing, if it holds
/// `at_least` placements or more.
std::optional<Packing> complete(std::span<const Placement> all, Packing fixed, int at_least,
                                const BeamSettings& settings, Random& random,
                                const ShouldStop& stop);

}  // namespace dominomax
