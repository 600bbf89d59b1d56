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

  [[nodiscard]] std::size_t numbers_on_disk() const {
    std::size_t count = shifts();
    for (const Repricing& each : prices) count += each.prices.values().size();
    return count;
  }
  /// A reader holds all prices for the whole board.
  [[nodiscard]] std::size_t numbers_in_reader(const Grid& grid) const {
    return shifts() + prices.size() * grid.size();
  }
  [[nodiscard]] std::size_t shifts() const {
    std::size_t count = 0;
    for (const Split& split : splits) count += split.shifts.size();
    return count;
  }
};

}  // namespace dominomax
