#pragma once

#include <optional>
#include <vector>

#include "search/random.hpp"
#include "search/sweep/bound.hpp"

namespace dominomax {

struct BeamSettings {
  std::size_t width = 0;
  MakeBounds bounds{};  ///< They rank the states. With none, the setup's prices do.
  double effort = 1;
  std::vector<Clue> clues{};
};

/// The sweep as a finder: it keeps only the states with the best bounds, and breaks ties at random.
/// Returns the best packing of at least the target that it meets. Failing proves nothing.
std::optional<Selection> beam(const SweepSetup& setup, const BeamSettings& settings, Random& random,
                              const Meter& meter);

}  // namespace dominomax
