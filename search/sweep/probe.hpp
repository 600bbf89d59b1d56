#pragma once

#include <span>

#include "search/sweep/sweep.hpp"

namespace dominomax {

/// Tries some courses with ever more slack, and returns the index of the one that is likely to make
/// the fewest states. It takes a fraction of a second, and the first wins unless it is far behind.
std::size_t cheapest_course(std::span<const Course> courses, std::size_t max_states,
                            const ShouldStop& stop);

}  // namespace dominomax
