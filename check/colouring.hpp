#pragma once

#include "check/base/input.hpp"
#include "check/geometry/instance.hpp"

namespace check {

/// Throws unless the colouring shows that no packing is worth the instance's target, or more.
void verify_colouring(const Instance& instance, const Json& colouring);

}  // namespace check
