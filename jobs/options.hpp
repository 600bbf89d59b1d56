#pragma once

#include <string>
#include <vector>

#include "common/tuning.hpp"

namespace dominomax {

/// The usual numbers, with the changes of each `--set NAME=VALUE`. Throws InputError at a bad one.
Tuning tuning_with(const std::vector<std::string>& assignments);

}  // namespace dominomax
