#include "partition/worker.hpp"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <thread>
#include <utility>

namespace dominomax {

/// Sized explicitly: left alone, TBB ignores a CPU quota, and with one CPU it has no workers.
struct Worker::Threads {
  explicit Threads(const WorkerSettings& given)
      : settings(given),
        limit(tbb::global_control::max_allowed_parallelism, given.threads),
        arena(given.threads) {}
  WorkerSettings settings;
  tbb::global_control limit;
  tbb::task_arena arena;
};

Worker::Worker(const WorkerSettings& settings, Post& post)
    : post_(&post), threads_(std::make_shared<Threads>(settings)) {}

// A task whose team has lost a rank never ends. It is left behind, with all that it uses.
Worker::~Worker() {
  constexpr std::chrono::milliseconds kPause(20);
  recall({lease_, false});
  while (report_.valid() && post_->lost().empty()) await_report(kPause);
  if (thread_.joinable()) thread_.detach();
}

void Worker::start(Lease lease) {
  lease_ = lease.id;
  control_ = std::make_shared<TaskControl>();
  std::packaged_task<Report()> task(
      [post = post_, threads = threads_, control = control_, lease = std::move(lease)] {
        const std::unique_ptr<Team> team = post->team(lease.ranks);
        return threads->arena.execute([&] {
          return run_task({lease, threads->settings, *control, *team});
        });
      });
  report_ = task.get_future();
  thread_ = std::thread(std::move(task));
}

void Worker::regroup(const Regroup& order) {
  if (control_ && order.lease == lease_) control_->regroup = true;
}

void Worker::recall(const Recall& order) {
  if (!control_ || order.lease != lease_) return;
  if (!order.save) control_->discard = true;
  control_->stop = true;
}

std::optional<Report> Worker::await_report(std::chrono::microseconds patience) {
  if (!report_.valid()) {
    std::this_thread::sleep_for(patience);
  } else if (report_.wait_for(patience) == std::future_status::ready) {
    thread_.join();
    return report_.get();
  }
  return std::nullopt;
}

std::optional<Heartbeat> Worker::heartbeat() const {
  if (!report_.valid() || !control_->moved.exchange(false)) return std::nullopt;
  return Heartbeat{control_->position, control_->states, control_->share};
}

}  // namespace dominomax
