#pragma once

#include <optional>
#include <span>
#include <vector>

#include "common/domino.hpp"
#include "search/finders/beam.hpp"

namespace dominomax {

/// The dominoes of `all` that touch none of `fixed`.
std::vector<Domino> room_beside(std::span<const Domino> all, const Packing& fixed);

/// `start`, and then each of `all` in turn that still fits.
Packing greedy(std::span<const Domino> all, Packing start = {});

/// Keeps `fixed`, and packs the room beside it with a beam. Returns the whole packing, if it holds
/// `at_least` dominoes or more.
std::optional<Packing> complete(std::span<const Domino> all, Packing fixed, int at_least,
                                const BeamSettings& settings, Random& random,
                                const ShouldStop& stop);

}  // namespace dominomax
