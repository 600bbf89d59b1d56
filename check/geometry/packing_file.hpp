#pragma once

#include <filesystem>
#include <string>

#include "check/base/input.hpp"

namespace check {

/// Verifies a drawn packing by the piece and the rule that its first line names, and returns the
/// lower bound that it shows.
std::string establish_packing(const std::filesystem::path& path);

/// Throws unless it is a packing of the result's board, by the result's piece and rule.
void verify_packing_beside(const std::filesystem::path& path, const Json& result);

}  // namespace check
