#include "partition/work/work.hpp"
#include "search/prices/root_prices.hpp"

namespace dominomax {

std::optional<PriceOutcome> run(const PriceRequest& request, const TaskContext& context) {
  const Grid grid = context.pricing().grid();
  const RoughPrices found =
      request.rough ? rough_prices(grid, request.lower, context.stop())
                    : RoughPrices{working_prices(grid, request.lower, context.stop()), true};
  // Prices never get worse, or a bound would rise.
  const Prices before = context.pricing().prices(grid);
  const Priced priced = found.cheapest ? Priced::kFully : Priced::kRoughly;
  return PriceOutcome{(found.prices.total() < before.total() ? found.prices : before).values(),
                      context.control.stop ? Priced::kNot : priced};
}

}  // namespace dominomax
