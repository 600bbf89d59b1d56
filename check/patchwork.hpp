#pragma once

#include "check/base/natural.hpp"
#include "check/geometry/claim.hpp"
#include "check/geometry/motion.hpp"
#include "check/verdict.hpp"

namespace check {

/// Joins patches of sites as `patchwork` says. Throws unless that leaves no packing above the
/// claim's upper bound. docs/certificates.md has the argument.
void verify_patchwork(const Claim& claim, const Json& patchwork, const Options& options);

/// The same for an instance and its target. With `counts`, none may be worth more, and it returns
/// how many are worth just that.
Natural follow_patchwork(const Instance& instance, const Json& patchwork, bool counts,
                         const Options& options);

/// A placement and its images. Empty if two of them meet, so that no packing which the move keeps
/// has any.
std::vector<Placement> orbit_of(const Placement& placement, const Move& move);

/// The packings of one piece more than the claim's upper bound that the move keeps. None may be
/// larger. Each placement of the claim must have an orbit there.
Natural count_by_patchwork(const Claim& claim, const Move& move, const Json& patchwork,
                           const Options& options);

}  // namespace check
