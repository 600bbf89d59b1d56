#pragma once

#include <functional>

#include "partition/plan.hpp"
#include "partition/ranks/post.hpp"
#include "partition/task.hpp"

namespace dominomax {

/// Rank 0's part in a run: it coordinates, and searches too. Returns whether every board was
/// finished. It calls `make_plan` itself, so that whatever it throws, all ranks end together.
bool lead(const std::function<Plan()>& make_plan, Post& post, const WorkerSettings& settings,
          Observer& observer, const std::function<Stop()>& must_stop);

/// Any other rank's part: it works until rank 0 ends the run.
void follow(Post& post, const WorkerSettings& settings, const std::function<Stop()>& must_stop);

}  // namespace dominomax
