#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "diamond/outline/graph.hpp"

namespace dominomax::outline {

/// More than any region's area.
inline constexpr int kNoWay = 65535;

/// Told the share of the work that is done.
using OnProgress = std::function<void(double)>;

/// For each arc, the least weight plus norm of a whole lap through it, or at least kNoWay.
/// It runs on all threads of the arena, and is empty if it is stopped.
std::optional<std::vector<int>> cheapest_laps(const Graph& graph, const Lap& lap,
                                              const Meter& meter, const OnProgress& progress);

/// The memory that this takes.
std::size_t bytes_for_laps(const Graph& graph, const Lap& lap);

}  // namespace dominomax::outline
