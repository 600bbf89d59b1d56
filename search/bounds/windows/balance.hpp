#pragma once

#include <vector>

#include "search/bounds/windows/cutting.hpp"

namespace dominomax {

/// For each window, some of its nodes.
using Sources = std::vector<std::vector<Window::Node>>;

/// Shifts worth across the cuts, to lower the mean of the bounds at `sources`. It only proposes:
/// every split gives a sound bound.
///
/// Each window draws packings, the better ones more often. Worth flows from a window that uses a
/// placement often to one that uses it seldom, until they agree.
///
/// The windows must hold `start` in `lane`, solved from the sources' `position` on.
Split balanced(const Cutting& cutting, Split start, int lane, const Sources& sources, int position,
               const Meter& meter);

}  // namespace dominomax
