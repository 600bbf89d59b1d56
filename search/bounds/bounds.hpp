#pragma once

#include "search/bounds/windows/windows.hpp"
#include "search/sweep/bound.hpp"

namespace dominomax {

/// Every bound that the rules allow. `windows` must be of the setup's grid, and may be null.
MakeBounds usual_bounds(Windows* windows = nullptr);

}  // namespace dominomax
