#pragma once

#include <functional>
#include <string>

#include "check/base/input.hpp"
#include "check/base/options.hpp"

namespace check {

/// Verifies the result in a file that a formula names, and returns that result.
using VerifyResult = std::function<Json(const std::string& file)>;

/// Each verifies all that such a file claims, and returns what it has established.
std::string establish_formula(const Json& file, const VerifyResult& verify_result,
                              const Options& options);
std::string establish_density(const Json& file, const Options& options);

}  // namespace check
