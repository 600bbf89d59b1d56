#pragma once

#include <optional>

#include "partition/work/context.hpp"

namespace dominomax {

/// Does a task on the threads of the current arena. A failure is reported, not thrown.
Report run_task(const Assignment& assignment, const WorkerSettings& settings, WorkerCache& cache,
                TaskControl& control, Team& team);

// One for each kind of task. They are empty if recalled with nothing to show.
std::optional<PriceOutcome> run(const PriceRequest& request, const TaskContext& context);
std::optional<OrderOutcome> run(const OrderRequest& request, const TaskContext& context);
std::optional<FindOutcome> run(const FindRequest& request, const TaskContext& context);
std::optional<PeelOutcome> run(const PeelRequest& request, const TaskContext& context);
std::optional<RingOutcome> run(const RingRequest& request, const TaskContext& context);
std::optional<PatchOutcome> run(const PatchRequest& request, const TaskContext& context);
std::optional<CountOutcome> run(const CountRequest& request, const TaskContext& context);
std::optional<SweepOutcome> run(const SweepRequest& request, const TaskContext& context);

}  // namespace dominomax
