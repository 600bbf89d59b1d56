#include "search/parts/symmetric.hpp"

#include "common/legality.hpp"
#include "search/parts/patchwork.hpp"
#include "search/prices/root_prices.hpp"

namespace dominomax {

std::optional<Patched> count_kept(std::span<const Placement> placements, int maximum,
                                  const Symmetry& motion, const SymmetricSettings& settings,
                                  const ShouldStop& stop) {
  // A placement that touches one of its images is of no use, and prices for the rest are lower.
  Packing usable;
  std::ranges::copy_if(placements, std::back_inserter(usable), [&](const Placement& placement) {
    Placement image = motion(placement);
    while (image != placement && !clash(image, placement)) image = motion(image);
    return image == placement;
  });
  if (usable.empty()) return Patched{};
  const Grid grid(usable, settings.order);
  const Prices prices = root_prices(grid, -1, stop);
  if (prices.slack(maximum) < 0) return Patched{{}, prices.in_row_order(grid), {}};

  PatchworkResult result = patchwork(
      Network::fixed_by(motion, grid, prices),
      {prices.slack(maximum), true, settings.memory, INT64_MAX, settings.seed, settings.joining},
      stop);
  if (result.end == PatchworkResult::End::kTooLarge || result.end == PatchworkResult::End::kStopped)
    return std::nullopt;
  return Patched{std::move(result.count),
                 prices.in_row_order(grid),
                 {maximum, result.largest, std::move(result.joins)}};
}

}  // namespace dominomax
