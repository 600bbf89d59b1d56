#include <utility>

#include "partition/work/work.hpp"

namespace dominomax {

std::optional<PeelOutcome> run(const PeelRequest& request, const TaskContext& context) {
  const RoundSettings settings{context.free_memory(),
                               [&](double share) { context.control.share = share; }};
  std::optional<RoundResult> round = peel(context.pricing().placements, request.peeling,
                                          request.peeling.next_rim(), settings, context.stop());
  if (!round) return std::nullopt;
  return PeelOutcome{std::move(round->peeling), round->bound};
}

}  // namespace dominomax
