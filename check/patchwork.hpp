#pragma once

#include "claim.hpp"
#include "motion.hpp"
#include "natural.hpp"
#include "verdict.hpp"

namespace check {

/// Joins patches of points as `patchwork` says. Throws unless that leaves no packing above the
/// claim's upper bound. docs/certificates.md has the argument.
void verify_patchwork(const Claim& claim, const Json& patchwork, const Options& options);

/// A brick and its images. Empty if two of them meet, so that no packing which the move keeps has
/// any.
std::vector<Brick> orbit_of(const Brick& brick, const Move& move);

/// The packings of one piece more than the claim's upper bound that the move keeps. None may be
/// larger. Each brick of the claim must have an orbit there.
Natural count_by_patchwork(const Claim& claim, const Move& move, const Json& patchwork,
                           const Options& options);

}  // namespace check
