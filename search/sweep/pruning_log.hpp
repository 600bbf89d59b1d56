#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "common/proof.hpp"
#include "search/stage/setup.hpp"

namespace dominomax {

/// Prices for the rest of a setup. They meet its late floors for `share`.
struct Repricing {
  Prices prices;
  int share = 0;

  friend bool operator==(const Repricing&, const Repricing&) = default;
};

/// What a checker needs to repeat a unit's pruning.
struct PruningLog {
  std::vector<Repricing> prices;
  std::vector<Split> splits;
  std::vector<Pruning> prunings;
  std::size_t largest = 0;  ///< The most states in a layer. A replay that has far more is refused.

  /// Adds an entry to one of the first two lists, if it is new.
  template <class Entry>
  static int index_of(const Entry& entry, std::vector<Entry>& list) {
    const auto index = std::ranges::find(list, entry) - list.begin();
    if (index == std::ssize(list)) list.push_back(entry);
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
