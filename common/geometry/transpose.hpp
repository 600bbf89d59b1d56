#pragma once

#include "common/geometry/result.hpp"

namespace dominomax {

/// Whether each rectangle is then the same problem as its transpose.
bool can_transpose(const Model& model);

/// The same result for the transpose of its rectangle. Its certificate has only the kind.
Result transposed(Result result);

}  // namespace dominomax
