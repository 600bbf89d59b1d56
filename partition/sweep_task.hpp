#pragma once

#include "partition/task.hpp"

namespace dominomax {

/// One member's share in a unit: it reads the states, sweeps, and writes down what is left.
void run_sweep(const SweepTask& task, const TaskContext& context, Report& report);

}  // namespace dominomax
