#pragma once

#include <stdexcept>
#include <string>

namespace dominomax {

/// Throws std::logic_error unless `holds`. It is on in every build: a fault of ours must end a run,
/// and never reach a result. `what` says what should have held.
inline void invariant(bool holds, const char* what) {
  if (!holds) [[unlikely]]
    throw std::logic_error(std::string("an internal check has failed: ") + what);
}

}  // namespace dominomax
