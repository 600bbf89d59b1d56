#include "partition/work/work.hpp"
#include "search/sweep/symmetric.hpp"

namespace dominomax {

std::optional<SymmetryOutcome> run(const SymmetryRequest& request, const TaskContext& context) {
  const SymmetricSettings settings{context.free_memory(), request.seed, request.order,
                                   request.joining, request.rules};
  const std::optional<Big> count = count_kept(context.pricing().placements, request.maximum,
                                              request.motion, settings, context.stop());
  if (!count && context.control.stop) return std::nullopt;
  return SymmetryOutcome{count};
}

}  // namespace dominomax
