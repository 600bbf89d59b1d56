#pragma once

#include "check/base/input.hpp"
#include "check/base/options.hpp"

namespace check {

/// Verifies that for every k ≥ 0, each packing of D_{n+12k} leaves more than `allowed` + 18k points
/// bare. Throws if the list `rims` does not show that. docs/diamond.pdf has the argument.
void verify_fold(int n, Int allowed, const Json& rims, const Options& options);

}  // namespace check
