#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>

#include "common/geometry/result.hpp"
#include "search/meter.hpp"

namespace dominomax {

/// All that a run knows of this folder: a finder that needs no search, a bound, and the claims of
/// the 2023 paper. Each has nothing to say of a part that does not suit it.

struct Advice {
  Packing construction;
  std::optional<int> aim;  ///< The likely maximum. It steers the search, and is never a bound.
};

/// For all the dominoes of a rectangle, or of a diamond from D_23 on, in order.
Advice advice_for(std::span<const Placement> part);

/// Whether the outline bound is worth a try. It takes no time.
bool suits_outline(std::span<const Placement> part);

struct RoundSettings {
  std::size_t memory = SIZE_MAX;
  std::function<void(double)> progress = [](double /*share*/) {};
  std::optional<Rim> rim{};  ///< With none, the next in the usual order.
};

struct RoundResult {
  Peeling peeling;
  /// The fewest bare points, holes included, of any packing without the tiles banned before.
  /// Empty if the rim did not fit, or was too large.
  std::optional<int> least_bare;
  /// If the target is refuted: the most dominoes that fit. A first round can lower it by many.
  int bound = 0;
  std::size_t nodes = 0;
};

/// One round of peeling, on all threads of the arena. Empty if it is stopped. docs/diamond.pdf has
/// the proof.
std::optional<RoundResult> peel(std::span<const Placement> part, Peeling peeling,
                                const RoundSettings& settings, const Meter& meter);

/// The placements that no packing of the peeling's target has.
Packing banned_by(const Peeling& peeling, std::span<const Placement> part);

/// Both are empty where the 2023 paper has none.
std::optional<PaperBounds> paper_bounds(const Problem& problem);
Packing paper_packing(const Problem& problem);

}  // namespace dominomax
