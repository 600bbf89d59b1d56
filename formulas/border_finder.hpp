#pragma once

#include <optional>
#include <span>

#include "formulas/plane.hpp"
#include "formulas/pump.hpp"

namespace dominomax::formulas {

struct BorderSettings {
  int depth = 0;               ///< Pieces that lie wholly so deep are the motif's.
  std::size_t most_width = 0;  ///< Of a beam.
  Ticks budget = 0;
  int target = INT_MAX;  ///< It stops at this worth.
  std::uint64_t seed = 0;
};

/// The best packing that it finds with some shift of a motif within, and a border of its own.
/// Placements with the same folded depths are taken together, so with a folding that is a pump.
std::optional<Packing> pack_border(const FramedBoard& board, const Folding& folding,
                                   const Plane& plane, std::span<const Motif> motifs,
                                   const BorderSettings& settings, const Meter& meter);

}  // namespace dominomax::formulas
