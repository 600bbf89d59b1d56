#include "jobs/signals.hpp"

#include <atomic>
#include <csignal>

namespace dominomax {
namespace {

// NOLINTBEGIN(*-avoid-non-const-global-variables): a handler can reach nothing else.
std::atomic<bool> urged = false;
std::atomic<bool> warned = false;
// NOLINTEND(*-avoid-non-const-global-variables)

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

}  // namespace dominomax
