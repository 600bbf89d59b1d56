#pragma once

#include <vector>

#include "common/instance.hpp"

namespace dominomax {

/// The placements that can be left out, one after the other, with no loss to the maximum. Each is
/// followed by the rivals that show it.
///
/// Confinement rule (Xiao and Nagamochi, 2013): suppose that every maximum packing holds a set S,
/// at first one placement. A rival that clashes with just one of S could take its place, so each
/// such packing holds another placement that clashes with the rival. If only one fits beside S, it
/// joins S. If none does, the supposition is false. A dominated placement goes by its first rival,
/// and a forced one ends up alone.
std::vector<Selection> reductions_of(const Instance& instance);

}  // namespace dominomax
