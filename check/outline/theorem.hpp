#pragma once

#include <string>

#include "check/base/input.hpp"
#include "check/base/options.hpp"

namespace check {

/// Verifies a formula for all diamonds of one class mod 12, and says what it has established.
std::string establish_theorem(const Json& theorem, const Options& options);

}  // namespace check
