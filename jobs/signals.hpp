#pragma once

#include "common/periodic.hpp"
#include "partition/plan.hpp"

namespace dominomax {

/// From now on, each signal that warns of an end is only noted. So is a closed pipe, by the write
/// that fails. A signal that the parent has ignored, as nohup does SIGHUP, stays ignored.
void catch_signals();
/// It runs from now.
void set_time_limit(double seconds);

/// What the signals so far ask for.
Stop signalled();
/// The same, or else what the time limit does.
Stop must_stop();

/// For a step that cannot be asked to stop, and has nothing to save. While this lives, a run that
/// must stop ends within a moment, and says what it was `doing`.
Periodic exit_if_stopped(const char* doing);

}  // namespace dominomax
