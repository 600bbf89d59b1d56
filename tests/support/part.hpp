#pragma once

#include "common/geometry/compile.hpp"
#include "search/finders/region.hpp"
#include "search/prices/root_prices.hpp"

namespace dominomax::test {

/// Some placements, with their instance and its grid.
struct Part {
  explicit Part(Packing all, Order order = Order::kNarrowest)
      : placements(std::move(all)), instance(compile(placements)), grid(instance, order) {}

  [[nodiscard]] Prices prices(int lower = -1) const {
    return root_prices(instance, grid, Meter(), lower).prices;
  }
  [[nodiscard]] Packing packing(const Selection& some) const {
    return packing_of(some, placements);
  }
  [[nodiscard]] Packing greedy_packing() const { return packing(greedy(instance)); }

  Packing placements;
  Instance instance;
  Grid grid;
};

}  // namespace dominomax::test
