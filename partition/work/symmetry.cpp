#include "partition/work/work.hpp"
#include "search/parts/symmetric.hpp"

namespace dominomax {

std::optional<SymmetryOutcome> run(const SymmetryRequest& request, const TaskContext& context) {
  const SymmetricSettings settings{context.free_memory(), request.seed, request.order,
                                   request.joining};
  std::optional<Patched> counted = count_kept(context.pricing().placements, request.maximum,
                                              request.motion, settings, context.stop());
  if (!counted && context.control.stop) return std::nullopt;
  return SymmetryOutcome{std::move(counted)};
}

}  // namespace dominomax
