#pragma once

#include "check/rule/rule.hpp"

namespace check {

/// Throws unless they keep every word of the rule.
Int worth_of_pieces(const Rule& rule, const std::vector<Rule::Piece>& all);
/// The same for the pieces of a result.
Int worth_of_listed(const Rule& rule, const Json& result);

}  // namespace check
