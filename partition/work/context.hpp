#pragma once

#include <tbb/concurrent_queue.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>

#include "common/clock.hpp"
#include "common/files.hpp"
#include "common/tuning.hpp"
#include "partition/ledger/tasks.hpp"
#include "search/bounds/windows/windows.hpp"
#include "search/team/team.hpp"

namespace dominomax {

inline constexpr std::size_t kDefaultMemory = std::size_t{1} << 30U;

/// What one rank may use.
struct WorkerSettings {
  int threads = 1;
  std::size_t memory = kDefaultMemory;
  std::size_t max_states = SIZE_MAX;  ///< In one stage. A larger layer is split.
  double effort = 1;                  ///< On the bounds, against the usual.
  double trip_seconds = 0;            ///< That a team needs to meet.
  Path scratch{};               ///< For layers beyond the memory. With none, the board's directory.
  std::size_t board_bytes = 0;  ///< As the task's assignment says.

  /// Lowers the threads until their own stacks and buffers leave room for a search.
  void fit_threads() {
    const std::size_t room = memory - std::min(memory, tuning.program_bytes);
    threads = static_cast<int>(
        std::min<std::size_t>(threads, std::max<std::size_t>(2, room / 4 / tuning.thread_bytes)));
  }
  /// What is left after the program, its threads and the board. That is a quarter at least.
  [[nodiscard]] std::size_t search_memory() const {
    return memory - std::min(memory / 4 * 3,
                             tuning.program_bytes + tuning.thread_bytes * threads + board_bytes);
  }
};

/// What a rank keeps from one task to the next, only to save time.
struct WorkerCache {
  std::size_t placements = 0;  ///< Of the last task's part.
  std::unique_ptr<Windows> windows;
};

/// The line between a running task and its rank's main thread.
struct TaskControl {
  std::atomic<bool> stop = false;
  std::atomic<bool> discard = false;  ///< With `stop`: nobody wants the progress.
  std::atomic<bool> regroup = false;
  std::atomic<bool> moved = false;
  std::atomic<int> position = 0;
  std::atomic<std::int64_t> states = 0;
  std::atomic<double> share = 0;
  tbb::concurrent_queue<Report> checkpoints;  ///< For the main thread to send.

  /// Work does this whenever it looks at `stop` or uses a file, and a wait does not.
  void note_movement() {
    if (!moved.load(std::memory_order_relaxed)) moved = true;
  }
};

/// All that a rank is told of a task.
struct Assignment {
  std::uint64_t lease = 0;
  std::vector<int> ranks;  ///< The team.
  std::string directory;   ///< The board's, as an absolute path.
  Pricing pricing;
  Request request;
  double seconds_left = INFINITY;  ///< Of the run.
  std::size_t board_bytes = 0;     ///< What the board takes of the memory before any search.
  bool windows = true;
  Ticks swept = 0;         ///< On this part so far. That pays for the width of new windows.
  std::uint64_t stem = 0;  ///< For the names of its proof files.
  Packing known{};         ///< For debugging: a packing that no step may rule out.
};

/// What a task has to work with. All of it outlives the task.
// NOLINTBEGIN(*-avoid-const-or-ref-data-members)
struct TaskContext {
  const Assignment& assignment;
  const WorkerSettings& settings;
  WorkerCache& cache;
  TaskControl& control;
  Team& team;
  Report& report;    ///< For its costs and its files. Its outcome is what the task returns.
  Stopwatch& watch;  ///< Of the time that no report has yet.
  const Meter& meter;
  Ticks& reported;  ///< Of the meter's ticks.

  /// Adds the rest of both to the report.
  void charge() const;
  /// Sends the report so far as a checkpoint, and starts a new one.
  void hand_in(Outcome outcome) const;

  [[nodiscard]] const Pricing& pricing() const { return assignment.pricing; }
  [[nodiscard]] const Instance& instance() const { return pricing().instance; }
  [[nodiscard]] Grid grid() const { return Grid(instance(), pricing().order); }
  [[nodiscard]] Packing packing(const Selection& some) const {
    return packing_of(some, pricing().placements);
  }
  /// For the part in its order, with its prices.
  [[nodiscard]] Windows& windows() const;
  /// Their part of the search's memory, and what they leave of it. With none, they stay empty.
  [[nodiscard]] std::size_t window_memory() const {
    return assignment.windows ? settings.search_memory() / tuning.window_memory_odds : 0;
  }
  [[nodiscard]] std::size_t free_memory() const {
    return settings.search_memory() - (cache.windows ? window_memory() : 0);
  }
  /// The known packing, if it is worth the target. Else none.
  [[nodiscard]] Selection known_for(int target) const;
  /// Throws if a step that has refuted `target` has ruled out the known packing.
  void require_above_known(int target, const char* step) const;
};
// NOLINTEND(*-avoid-const-or-ref-data-members)

}  // namespace dominomax
