#pragma once

#include <functional>

#include "partition/messages.hpp"
#include "partition/plan.hpp"

namespace dominomax {

/// Rank 0's part in a run: it coordinates, and searches too. Returns whether every board was
/// finished. It calls `make_plan` itself, so that whatever it throws, all ranks end together.
bool lead(const std::function<Plan()>& make_plan, Mailbox& mailbox, const WorkerSettings& settings,
          Observer& observer, const std::function<Stop()>& must_stop);

/// Any other rank's part: it works until rank 0 ends the run.
void follow(Mailbox& mailbox, const WorkerSettings& settings,
            const std::function<Stop()>& must_stop);

}  // namespace dominomax
