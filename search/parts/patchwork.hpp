#pragma once

#include <cstdint>
#include <vector>

#include "common/big.hpp"
#include "common/tuning.hpp"
#include "search/parts/network.hpp"
#include "search/rules.hpp"

namespace dominomax {

/// Which patches are joined first.
enum class Joining : std::uint8_t {
  kShortestEdge,         ///< Ties are broken by chance.
  kShortestEdgeInOrder,  ///< Ties are broken by the order of the grid.
  kInOrder,              ///< One patch grows point by point, as a sweep does.
};

struct PatchworkSettings {
  Cost slack = 0;  ///< The most that a packing may waste.
  bool counting = false;
  std::size_t memory = tuning::kDefaultMemory;
  std::int64_t most_work = INT64_MAX;  ///< In rows read and pairs of rows tried.
  std::uint64_t seed = 0;              ///< Varies the order of the joins.
  Joining joining = Joining::kShortestEdge;
};

struct PatchworkResult {
  enum class End : std::uint8_t { kRefuted, kFound, kTooLarge, kStopped };
  End end = End::kStopped;
  /// The patches that were joined, each by one of its points: the proof of a refutation.
  std::vector<int> joins;
  std::size_t largest = 0;  ///< The most rows in a table.
  std::int64_t work = 0;
  std::vector<int> items;  ///< A packing with the least waste, unless it was counting.
  Big count;               ///< The number of such packings, if it was.
};

/// An exact search that cuts a board at its narrow necks. Each point starts as a patch of its own,
/// and neighbouring patches are joined, those with a short edge first, until one is left.
PatchworkResult patchwork(const Network& network, const PatchworkSettings& settings,
                          const ShouldStop& stop);

}  // namespace dominomax
