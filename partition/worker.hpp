#pragma once

#include <chrono>
#include <future>
#include <memory>
#include <optional>
#include <thread>

#include "partition/ranks/post.hpp"
#include "partition/task.hpp"

namespace dominomax {

/// Runs one lease at a time in the background, so that the rank's main thread stays free to talk.
class Worker {
 public:
  Worker(const WorkerSettings& settings, Post& post);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker();

  void start(Lease lease);
  /// These two are ignored if they cross with the lease's report.
  void regroup(const Regroup& order);
  void recall(const Recall& order);

  /// Sleeps for up to `patience`, and wakes at once if the task ends.
  std::optional<Report> await_report(std::chrono::microseconds patience);
  /// Empty unless the task has moved since the last one.
  [[nodiscard]] std::optional<Heartbeat> heartbeat() const;

 private:
  struct Threads;

  Post* post_;
  std::uint64_t lease_ = 0;
  std::shared_ptr<TaskControl> control_;
  std::future<Report> report_;
  std::shared_ptr<Threads> threads_;
  std::thread thread_;
};

}  // namespace dominomax
