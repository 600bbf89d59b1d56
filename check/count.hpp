#pragma once

#include <filesystem>
#include <string>

#include "check/base/team.hpp"
#include "check/geometry/claim.hpp"

namespace check {

/// Verifies both numbers of a count file. `claim` must be proven, and be of the result beside it.
/// Returns what was established.
std::string establish_count(const Json& count, const Claim& claim,
                            const std::filesystem::path& directory, Team& team,
                            const Options& options);

}  // namespace check
