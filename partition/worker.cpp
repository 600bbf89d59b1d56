#include "partition/worker.hpp"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <thread>
#include <utility>

namespace dominomax {

/// Sized explicitly: left alone, TBB ignores a CPU quota, and with one CPU it has no workers.
struct Worker::Threads {
  explicit Threads(int count)
      : limit(tbb::global_control::max_allowed_parallelism, count), arena(count) {}
  tbb::global_control limit;
  tbb::task_arena arena;
};

Worker::Worker(const WorkerSettings& settings, Post& post)
    : settings_(settings), post_(&post), threads_(std::make_unique<Threads>(settings.threads)) {}

Worker::~Worker() {
  recall({lease_, false});
  if (report_.valid()) report_.wait();
}

void Worker::start(Lease lease) {
  lease_ = lease.id;
  control_ = std::make_unique<TaskControl>();
  report_ = std::async(std::launch::async, [this, lease = std::move(lease)] {
    const std::unique_ptr<Team> team = post_->team(lease.ranks);
    return threads_->arena.execute([&] { return run_task({lease, settings_, *control_, *team}); });
  });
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
    return report_.get();
  }
  return std::nullopt;
}

std::optional<Heartbeat> Worker::heartbeat() const {
  if (!report_.valid() || (control_->states == 0 && control_->share == 0)) return std::nullopt;
  return Heartbeat{control_->position, control_->states, control_->share};
}

}  // namespace dominomax
