#pragma once

#include <optional>
#include <vector>

#include "jobs/command.hpp"
#include "partition/plan.hpp"
#include "partition/ranks/machine.hpp"
#include "partition/task.hpp"

/// The flags that `solve`, `count` and `submit` share.
namespace dominomax {

std::vector<Option> solve_options();

/// What each rank takes from the flags, and from its own machine.
WorkerSettings worker_settings(const Arguments& arguments, const Node& node);
std::optional<double> time_limit(const Arguments& arguments);
double rank_timeout(const Arguments& arguments);

/// Reads the input files, so only rank 0 calls it.
Plan plan_of(const Arguments& arguments, bool count);

}  // namespace dominomax
