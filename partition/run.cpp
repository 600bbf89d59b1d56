#include "partition/run.hpp"

#include <boost/scope_exit.hpp>
#include <numeric>
#include <utility>

#include "partition/coordinator.hpp"
#include "partition/worker.hpp"

namespace dominomax {

bool lead(const std::function<Plan()>& make_plan, Mailbox& mailbox, const WorkerSettings& settings,
          Observer& observer, const std::function<Stop()>& must_stop) {
  std::vector<int> others(mailbox.transport().ranks() - 1);
  std::iota(others.begin(), others.end(), 1);
  BOOST_SCOPE_EXIT_ALL(&) { mailbox.send(others, Exit{}); };
  // The boards' locks go first, and only then do we wait for this rank's own task.
  Worker worker(settings, mailbox);
  Coordinator coordinator(make_plan(), mailbox, observer);
  while (!coordinator.over()) {
    worker.wait();
    coordinator.stop(must_stop());
    worker.read_mail([&](Mailbox::Received received) { coordinator.receive(std::move(received)); });
    coordinator.attend();
  }
  return coordinator.finish();
}

void follow(Mailbox& mailbox, const WorkerSettings& settings,
            const std::function<Stop()>& must_stop) {
  Worker worker(settings, mailbox);
  Stop told = Stop::kNo;
  for (bool over = false; !over;) {
    worker.wait();
    if (const Stop cause = must_stop(); std::exchange(told, cause) != cause)
      mailbox.send_to_coordinator(Interrupted{cause == Stop::kSignal});
    if (told == Stop::kSignal) mailbox.transport().hurry();
    worker.read_mail([&](const Mailbox::Received& received) {
      over = std::holds_alternative<Exit>(received.message);
    });
  }
}

}  // namespace dominomax
