#include <utility>

#include "partition/work/pausing.hpp"
#include "partition/work/work.hpp"
#include "search/parts/symmetric.hpp"

namespace dominomax {

std::optional<SymmetryOutcome> run(const SymmetryRequest& request, const TaskContext& context) {
  const Folded folded = Folded::of(context.pricing().placements, request.maximum, request.motion,
                                   request.order, context.stop());
  if (context.team.any(context.control.stop)) return std::nullopt;
  PatchworkSettings settings{folded.slack, true,         context.free_memory(),
                             INT64_MAX,    request.seed, request.joining};
  prepare_to_pause(request.pausing, context, settings);
  PatchworkResult result = patchwork(folded.network, std::move(settings), stop_on_discard(context));

  using End = PatchworkResult::End;
  if (result.end == End::kStopped) return std::nullopt;
  if (result.end == End::kTooLarge) return SymmetryOutcome{};
  if (result.end == End::kPaused) return SymmetryOutcome{{}, save_paused(result.paused, context)};
  return SymmetryOutcome{Patched{std::move(result.count),
                                 folded.prices,
                                 {request.maximum, result.largest, std::move(result.joins)}}};
}

}  // namespace dominomax
