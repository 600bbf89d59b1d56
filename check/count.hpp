#pragma once

#include <filesystem>
#include <string>

#include "check/base/natural.hpp"
#include "check/base/team.hpp"
#include "check/geometry/claim.hpp"

namespace check {

/// Holds a count file against all packings, and against the sum of those that each motion keeps.
void require_numbers(const Json& count, const Natural& all, const Natural& kept,
                     std::uint64_t motions);

/// Verifies both numbers of a count file. `claim` must be proven, and be of the result beside it.
/// Returns what was established.
std::string establish_count(const Json& count, const Claim& claim,
                            const std::filesystem::path& directory, Team& team,
                            const Options& options);

}  // namespace check
