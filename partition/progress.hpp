#pragma once

#include <span>

#include "partition/messages.hpp"
#include "partition/plan.hpp"

/// What the user is told of a run, beside its results.
namespace dominomax {

/// `heartbeats` has each rank's latest, in the task that it has now.
Progress progress_of(const Schedule& schedule, std::span<const Heartbeat> heartbeats);

/// Says how many ranks and threads there are, and warns if they crowd their CPUs.
void describe_ranks(std::span<const Hello> ranks, Observer& observer);

/// Says how evenly teams held their layers and, with `saves`, what saving has cost.
void describe_costs(const Costs& costs, bool saves, Observer& observer);

}  // namespace dominomax
