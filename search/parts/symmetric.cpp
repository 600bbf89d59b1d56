#include "search/parts/symmetric.hpp"

#include "common/legality.hpp"
#include "search/prices/root_prices.hpp"

namespace dominomax {

Folded Folded::of(std::span<const Placement> placements, int maximum, const Symmetry& motion,
                  Order order, const ShouldStop& stop) {
  // A placement that touches one of its images is of no use, and prices for the rest are lower.
  Packing usable;
  std::ranges::copy_if(placements, std::back_inserter(usable), [&](const Placement& placement) {
    Placement image = motion(placement);
    while (image != placement && !clash(image, placement)) image = motion(image);
    return image == placement;
  });
  if (usable.empty()) return {};
  const Grid grid(usable, order);
  const Prices prices = root_prices(grid, -1, stop);
  return {Network::fixed_by(motion, grid, prices), prices.slack(maximum),
          prices.in_row_order(grid)};
}

}  // namespace dominomax
