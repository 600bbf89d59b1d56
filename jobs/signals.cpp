#include "jobs/signals.hpp"

#include <atomic>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <string>

#include "common/tuning.hpp"
#include "jobs/command.hpp"
#include "jobs/output.hpp"

namespace dominomax {
namespace {

// NOLINTBEGIN(*-avoid-non-const-global-variables): a handler can reach nothing else.
std::atomic<bool> urged = false;
std::atomic<bool> warned = false;
std::atomic<double> time_limit = INFINITY;
// NOLINTEND(*-avoid-non-const-global-variables)

double seconds_run() {
  static const Stopwatch clock;
  return clock.seconds();
}

void note_in(int signal, void (*handler)(int)) {
  struct sigaction action {};
  ::sigaction(signal, nullptr, &action);
  if (signal == SIGHUP && action.sa_handler == SIG_IGN) return;
  action = {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  ::sigaction(signal, &action, nullptr);
}

}  // namespace

void catch_signals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT})
    note_in(signal, [](int) { urged = true; });
  for (const int signal : {SIGUSR1, SIGUSR2, SIGXCPU, SIGALRM, SIGVTALRM, SIGPWR})
    note_in(signal, [](int) { warned = true; });
  note_in(SIGPIPE, SIG_IGN);
}

Stop signalled() {
  if (urged) return Stop::kSignal;
  return warned ? Stop::kWarning : Stop::kNo;
}

void set_time_limit(double seconds) { time_limit = seconds_run() + seconds; }

Stop must_stop() {
  if (signalled() != Stop::kNo) return signalled();
  return seconds_run() >= time_limit ? Stop::kTimeLimit : Stop::kNo;
}

Periodic exit_if_stopped(const char* doing) {
  return {tuning.asking_seconds, [doing, waited = 0.0](double seconds) mutable {
            waited += must_stop() == Stop::kNo ? 0 : seconds;
            if (waited < tuning.grace_after_signal) return;
            print_error(std::string("stopped while ") + doing);
            std::_Exit(kExitStopped);
          }};
}

}  // namespace dominomax
