#pragma once

#include <string>

#include "input.hpp"
#include "verdict.hpp"

namespace check {

/// Verifies a formula for all diamonds of one class mod 12, and says what it has established.
std::string establish_theorem(const Json& theorem, const Options& options);

}  // namespace check
