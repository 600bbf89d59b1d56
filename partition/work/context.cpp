#include "partition/work/context.hpp"

#include <utility>

namespace dominomax {

Surveyor* TaskContext::surveyor(const Survey& survey) const {
  if (!survey) return nullptr;
  Grid grid = pricing().grid();
  if (!Surveyor::suits(grid)) return nullptr;
  std::unique_ptr<Surveyor>& kept = cache.surveyor;
  if (!kept || kept->grid() != grid || kept->prices().values() != pricing().values) {
    Prices prices = pricing().prices(grid);
    kept.reset();
    kept = std::make_unique<Surveyor>(std::move(grid), std::move(prices), settings.window_memory());
  }
  kept->allow_for(*survey);
  return kept.get();
}

}  // namespace dominomax
