#pragma once

#include "claim.hpp"
#include "verdict.hpp"

namespace check {

/// Joins patches of points as `patchwork` says. Throws unless that leaves no packing above the
/// claim's upper bound. docs/certificates.md has the argument.
void verify_patchwork(const Claim& claim, const Json& patchwork, const Options& options);

}  // namespace check
