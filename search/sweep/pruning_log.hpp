#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "common/proof.hpp"
#include "search/sweep/margins.hpp"

namespace dominomax {

/// What a checker needs to repeat a unit's pruning.
struct PruningLog {
  struct Pruning {
    int position = 0;
    std::vector<int> prices;    ///< Indices into the log's prices.
    std::vector<int> splits{};  ///< Indices into its splits. Those of one cutting are together.
  };
  std::vector<Repricing> prices;
  std::vector<Split> splits;
  std::vector<Pruning> prunings;
  std::size_t largest = 0;  ///< The most states in a layer. A replay that has far more is refused.

  /// Adds the split, if it is new.
  int index_of(const Split& split) {
    const auto index = std::ranges::find(splits, split) - splits.begin();
    if (index == std::ssize(splits)) splits.push_back(split);
    return static_cast<int>(index);
  }

  /// About how many numbers its file holds.
  [[nodiscard]] std::size_t numbers(const Grid& grid) const {
    std::size_t count = prices.size() * grid.size();
    for (const Split& split : splits) count += split.shifts.size();
    return count;
  }
};

}  // namespace dominomax
