#pragma once

#include "course.hpp"
#include "verdict.hpp"

namespace check {

/// Replays the share of `units` that `options` asks for, and returns how many that was. Throws
/// unless the key ranges leave no hole, and every state under the share dies.
std::size_t replay(const Course& course, const Json& units, const std::filesystem::path& directory,
                   const Options& options);

}  // namespace check
