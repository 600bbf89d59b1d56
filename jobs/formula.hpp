#pragma once

#include <vector>

#include "formulas/family.hpp"
#include "jobs/command.hpp"

namespace dominomax {

/// Those of `formula` that a job passes on.
std::vector<Option> formula_flags();
/// By --shape, or by --rect with an N. Throws InputError unless a formula can be sought for it.
formulas::Family family_of(const Arguments& arguments);

}  // namespace dominomax
