#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>

#include "partition/ranks/messages.hpp"

namespace dominomax {

/// Larger layers merge more and are quicker in all, but take longer to save.
inline constexpr std::size_t kStatesPerThread = std::size_t{1} << 22U;
inline constexpr std::size_t kMostStates = std::size_t{1} << 26U;

struct WorkerSettings {
  int threads = 1;
  std::size_t memory = std::size_t{1} << 30U;
  std::size_t max_states =
      std::min(kMostStates, threads* kStatesPerThread);  ///< Whatever the memory.
  double repricing_effort = 1;

  /// What is left after the program, its libraries and its threads.
  [[nodiscard]] std::size_t search_memory() const {
    return memory - std::min(memory / 4 * 3, (std::size_t{14} + threads) << 20U);
  }
};

/// The line between a running task and its rank's main thread.
struct TaskControl {
  std::atomic<bool> stop = false;
  std::atomic<bool> discard = false;  ///< With `stop`: nobody wants the progress.
  std::atomic<bool> regroup = false;
  std::atomic<bool> moved = false;  ///< Work looks at `stop` all the time, and a wait does not.
  std::atomic<int> position = 0;
  std::atomic<std::int64_t> states = 0;
  std::atomic<double> share = 0;
};

/// What a task has to work with. All of it outlives the task.
// NOLINTBEGIN(*-avoid-const-or-ref-data-members)
struct TaskContext {
  const Lease& lease;
  const WorkerSettings& settings;
  TaskControl& control;
  Team& team;

  [[nodiscard]] ShouldStop stop() const {
    return [line = &control] {
      if (!line->moved.load(std::memory_order_relaxed)) line->moved = true;
      return line->stop.load(std::memory_order_relaxed);
    };
  }
};
// NOLINTEND(*-avoid-const-or-ref-data-members)

/// Does a lease's task on the threads of the current arena. A failure is reported, not thrown.
Report run_task(const TaskContext& context);

}  // namespace dominomax
