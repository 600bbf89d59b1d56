#include "partition/run.hpp"

#include <algorithm>
#include <boost/scope_exit.hpp>
#include <utility>

#include "common/clock.hpp"
#include "partition/coordinator.hpp"
#include "partition/ranks/machine.hpp"
#include "partition/worker.hpp"

namespace dominomax {
namespace {

using std::chrono::microseconds;

/// A rank's main thread. It polls and sleeps, since a blocking MPI call would spin on a core.
class Desk {
 public:
  Desk(Post& post, const WorkerSettings& settings) : post_(&post), worker_(settings, post) {
    post.send(0, Hello{settings.threads, bound_cpus()});
  }

  /// Handles the post that has come, passing what is not for the worker to `other`.
  template <class Other>
  void read_post(Other other) {
    while (std::optional<Letter> letter = post_->receive()) {
      patience_ = microseconds(0);
      if (auto* lease = std::get_if<Lease>(&letter->message)) {
        worker_.start(std::move(*lease));
      } else if (const auto* regroup = std::get_if<Regroup>(&letter->message)) {
        worker_.regroup(*regroup);
      } else if (const auto* recall = std::get_if<Recall>(&letter->message)) {
        worker_.recall(*recall);
      } else {
        other(std::move(*letter));
      }
    }
  }

  /// Sleeps, the longer the quieter it has been, and sends what the worker has to say.
  void wait() {
    constexpr microseconds kLongest(4000);
    if (std::optional<Report> report = worker_.await_report(patience_)) {
      post_->send(0, std::move(*report));
      patience_ = microseconds(0);
      return;
    }
    patience_ = std::min(kLongest, 2 * patience_ + microseconds(20));
    // Together, the ranks send at most about a hundred heartbeats a second.
    if (since_heartbeat_.seconds() < std::max(0.25, post_->ranks() / 100.0)) return;
    since_heartbeat_ = {};
    if (const auto heartbeat = worker_.heartbeat()) post_->send(0, *heartbeat);
  }

 private:
  Post* post_;
  Worker worker_;
  microseconds patience_{0};
  Stopwatch since_heartbeat_;
};

}  // namespace

bool lead(const std::function<Plan()>& make_plan, Post& post, const WorkerSettings& settings,
          Observer& observer, const std::function<Stop()>& must_stop) {
  BOOST_SCOPE_EXIT_ALL(&post) {
    for (int rank = 1; rank < post.ranks(); ++rank) post.send(rank, Exit{});
  };
  // The boards' locks go first, and only then do we wait for this rank's own task.
  Desk desk(post, settings);
  Coordinator coordinator(make_plan(), post, observer);
  const auto pass_on = [&](Letter letter) { coordinator.receive(std::move(letter)); };
  while (!coordinator.over()) {
    desk.wait();
    coordinator.stop(must_stop());
    desk.read_post(pass_on);
    coordinator.tick();
  }
  return coordinator.finish();
}

void follow(Post& post, const WorkerSettings& settings, const std::function<Stop()>& must_stop) {
  Desk desk(post, settings);
  Stop told = Stop::kNo;
  for (bool over = false; !over;) {
    desk.wait();
    if (const Stop cause = must_stop(); std::exchange(told, cause) != cause)
      post.send(0, Interrupted{cause == Stop::kSignal});
    if (told == Stop::kSignal) post.hurry();
    desk.read_post(
        [&](const Letter& letter) { over = std::holds_alternative<Exit>(letter.message); });
  }
}

}  // namespace dominomax
