#pragma once

#include <optional>
#include <span>

#include "common/big.hpp"
#include "common/proof.hpp"
#include "common/symmetry.hpp"
#include "common/tuning.hpp"
#include "search/grid.hpp"
#include "search/parts/patchwork.hpp"
#include "search/rules.hpp"

namespace dominomax {

struct SymmetricSettings {
  std::size_t memory = tuning::kDefaultMemory;
  std::uint64_t seed = 0;
  Order order = Order::kNarrowest;
  Joining joining = Joining::kShortestEdge;
};

/// A count by patchwork, with what a checker needs to repeat it.
struct Patched {
  Big count;
  std::vector<std::int32_t> prices;  ///< In row order.
  Patching patching;
};

/// How many packings of `maximum` placements a motion keeps. It must keep the set of placements,
/// and no packing may be larger. Empty if it is stopped, or needs more memory.
std::optional<Patched> count_kept(std::span<const Placement> placements, int maximum,
                                  const Symmetry& motion, const SymmetricSettings& settings,
                                  const ShouldStop& stop);

}  // namespace dominomax
