#include "partition/work/work.hpp"
#include "search/finders/guided.hpp"

namespace dominomax {

std::optional<FindOutcome> run(const FindRequest& request, const TaskContext& context) {
  if (Surveyor* surveyor = context.surveyor(request.survey)) {
    const Guided found = guided_beam(*surveyor, request, context.free_memory(), context.stop());
    context.report.costs.states = found.states;
    return FindOutcome{found.packing, context.control.stop};
  }
  const Packing packing =
      find_packing(context.pricing().placements, request, context.free_memory(), context.stop());
  return FindOutcome{packing, context.control.stop};
}

}  // namespace dominomax
