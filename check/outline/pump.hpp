#pragma once

#include <array>

#include "check/base/input.hpp"

namespace check {

/// Verifies that a pump gives a packing of D_{n+24k} for every k ≥ 0. Returns their counts for
/// k = 0, 1 and 2, which fix the rest: the count is a polynomial in k, of degree 2 at most.
std::array<Int, 3> verify_pump(const Json& pump, int n);

}  // namespace check
