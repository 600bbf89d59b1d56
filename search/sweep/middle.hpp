#pragma once

#include <optional>

#include "common/big.hpp"
#include "search/layers/stored_layer.hpp"
#include "search/meter.hpp"
#include "search/stage/setup.hpp"

namespace dominomax {

/// The packings that the states at the end of a count lead to, on all members. Empty if it is
/// stopped.
///
/// A packing that a half turn keeps wastes as much before the middle as after it. So the mirror
/// rule loses none, and a sweep of the first half counts their beginnings. That leaves the
/// *middle*, in which each placement and bare site comes with its image.
std::optional<Big> count_at_end(const SweepSetup& setup, const StoredLayer& stored,
                                const Meter& meter, Team& team);

}  // namespace dominomax
