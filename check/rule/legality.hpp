#pragma once

#include "check/rule/rule.hpp"

namespace check {

/// The worth of the result's pieces. Throws unless they keep every word of its rule.
Int worth_of_pieces(const Rule& rule, const Json& result);

}  // namespace check
