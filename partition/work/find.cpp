#include "partition/work/work.hpp"

namespace dominomax {

std::optional<FindOutcome> run(const FindRequest& request, const TaskContext& context) {
  const Packing packing = find_packing(context.pricing().placements, request,
                                       context.settings.search_memory(), context.stop());
  return FindOutcome{packing, context.control.stop};
}

}  // namespace dominomax
