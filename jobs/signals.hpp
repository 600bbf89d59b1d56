#pragma once

#include "partition/plan.hpp"

namespace dominomax {

/// From now on, each signal that warns of an end is only noted. So is a closed pipe, by the write
/// that fails. A signal that the parent has ignored, as nohup does SIGHUP, stays ignored.
void catch_signals();

/// What the signals so far ask for.
Stop signalled();

}  // namespace dominomax
