#include "partition/worker.hpp"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <utility>

#include "common/invariant.hpp"
#include "partition/ranks/machine.hpp"
#include "partition/work/work.hpp"

namespace dominomax {

/// Sized explicitly: left alone, TBB ignores a CPU quota, and with one CPU it has no workers.
struct Worker::Threads {
  explicit Threads(const WorkerSettings& given)
      : settings(given),
        limit(tbb::global_control::max_allowed_parallelism, given.threads),
        arena(given.threads) {}
  WorkerSettings settings;
  WorkerCache cache;
  tbb::global_control limit;
  tbb::task_arena arena;
};

Worker::Worker(const WorkerSettings& settings, Mailbox& mailbox)
    : mailbox_(&mailbox), threads_(std::make_shared<Threads>(settings)) {
  mailbox.send_to_coordinator(Hello{settings.threads, bound_cpus()});
}

// A task whose team has lost a rank never ends. It is left behind, with all that it uses.
Worker::~Worker() {
  obey({Instruction::Kind::kDiscard, lease_});
  while (report_.valid() && mailbox_->transport().lost().empty())
    await_report(Seconds(tuning.longest_poll));
  if (thread_.joinable()) thread_.detach();
}

void Worker::start(Assignment assignment) {
  invariant(!report_.valid(), "a rank has one task at a time");
  lease_ = assignment.lease;
  control_ = std::make_shared<TaskControl>();
  std::packaged_task<Report()> task([transport = &mailbox_->transport(), threads = threads_,
                                     control = control_, assignment = std::move(assignment)] {
    const std::unique_ptr<Team> team = transport->team(assignment.ranks);
    return threads->arena.execute(
        [&] { return run_task(assignment, threads->settings, threads->cache, *control, *team); });
  });
  report_ = task.get_future();
  thread_ = std::thread(std::move(task));
}

// An instruction can cross with the task's report.
void Worker::obey(const Instruction& instruction) {
  using enum Instruction::Kind;
  if (instruction.lease != lease_) return;
  if (instruction.kind == kRegroup) control_->regroup = true;
  if (instruction.kind == kDiscard) control_->discard = true;
  if (instruction.kind == kDiscard || instruction.kind == kSave) control_->stop = true;
}

void Worker::read_mail(const std::function<void(Mailbox::Received)>& other) {
  while (std::optional<Mailbox::Received> received = mailbox_->receive()) {
    patience_ = {};
    if (auto* assignment = std::get_if<Assignment>(&received->message)) {
      start(std::move(*assignment));
    } else if (const auto* instruction = std::get_if<Instruction>(&received->message)) {
      obey(*instruction);
    } else {
      other(std::move(*received));
    }
  }
}

std::optional<Report> Worker::await_report(Seconds patience) {
  if (!report_.valid()) {
    std::this_thread::sleep_for(patience);
  } else if (report_.wait_for(patience) == std::future_status::ready) {
    thread_.join();
    return report_.get();
  }
  return std::nullopt;
}

void Worker::wait() {
  std::optional<Report> report = await_report(patience_);
  for (Report saved; control_->checkpoints.try_pop(saved);)
    mailbox_->send_to_coordinator(std::exchange(saved, {}));
  if (report) {
    mailbox_->send_to_coordinator(std::move(*report));
    patience_ = {};
    return;
  }
  patience_ = Seconds(std::min(tuning.longest_poll, 2 * patience_.count() + tuning.team_poll / 4));
  const double pause = std::max(tuning.progress_seconds,
                                mailbox_->transport().ranks() / tuning.heartbeats_in_second);
  if (since_heartbeat_.seconds() < pause) return;
  since_heartbeat_ = {};
  if (report_.valid() && control_->moved.exchange(false))
    mailbox_->send_to_coordinator(Heartbeat{control_->position, control_->states, control_->share});
}

}  // namespace dominomax
