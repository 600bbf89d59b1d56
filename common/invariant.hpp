#pragma once

#include <stdexcept>
#include <string>

namespace dominomax {

[[noreturn, gnu::noinline]] inline void fail_check(const char* what) {
  throw std::logic_error("an internal check has failed: " + std::string(what));
}

/// Throws std::logic_error unless `holds`. It is on in every build: a fault of ours must end a run,
/// and never reach a result. `what` says what should have held.
inline void invariant(bool holds, const char* what) {
  if (!holds) [[unlikely]]
    fail_check(what);
}

}  // namespace dominomax
