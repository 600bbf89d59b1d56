#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>

#include "partition/ranks/messages.hpp"

namespace dominomax {

struct WorkerSettings {
  int threads = 1;
  std::size_t memory = std::size_t{1} << 30U;
  /// Whatever the memory. Larger layers merge more and are quicker in all, but they
  /// could not be saved in the second that mpirun allows.
  std::size_t max_states = std::size_t{1} << 22U;
  double repricing_effort = 1;
};

/// The line between a running task and its rank's main thread.
struct TaskControl {
  std::atomic<bool> stop = false;
  std::atomic<bool> discard = false;  ///< With `stop`: nobody wants the progress.
  std::atomic<int> parts = 0;         ///< How many parts idle ranks would like.
  std::atomic<int> position = 0;
  std::atomic<std::int64_t> states = 0;
};

/// Does a lease's task on the threads of the current arena. A failure is reported, not thrown.
Report run_task(const Lease& lease, const WorkerSettings& settings, TaskControl& control);

}  // namespace dominomax
