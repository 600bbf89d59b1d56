#pragma once

#include <chrono>
#include <functional>
#include <future>
#include <memory>
#include <thread>

#include "common/clock.hpp"
#include "partition/messages.hpp"

namespace dominomax {

/// Runs one task at a time in the background, so that the rank's main thread stays free to talk.
/// That thread polls and sleeps, since a blocking MPI call would spin on a core.
class Worker {
 public:
  Worker(const WorkerSettings& settings, Mailbox& mailbox);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker();

  /// Sleeps, the longer the quieter it has been, and sends what the task has to say.
  void wait();
  /// Handles the messages that have come, and passes those that are not a worker's to `other`.
  void read_mail(const std::function<void(Mailbox::Received)>& other);

 private:
  struct Threads;

  void start(Assignment assignment);
  void obey(const Instruction& instruction);
  /// Sleeps for up to `patience`, and wakes at once if the task ends.
  std::optional<Report> await_report(Seconds patience);

  Mailbox* mailbox_;
  std::shared_ptr<Threads> threads_;
  LeaseId lease_ = 0;
  std::shared_ptr<TaskControl> control_ = std::make_shared<TaskControl>();
  std::future<Report> report_;
  std::thread thread_;
  Seconds patience_{0};
  Stopwatch since_heartbeat_;
};

}  // namespace dominomax
