#pragma once

#include <optional>
#include <string>

#include "partition/work/context.hpp"
#include "search/parts/patchwork.hpp"

/// Checkpoints for a patchwork that counts.
namespace dominomax {

/// Gives the settings their team, their saved work, and the time to pause.
void prepare_to_pause(const Pausing& pausing, const TaskContext& context,
                      PatchworkSettings& settings);
/// Returns the name of the file.
std::string save_paused(const PausedPatchwork& paused, const TaskContext& context);
/// A patchwork that can pause breaks off only if nobody wants its progress.
ShouldStop stop_on_discard(const TaskContext& context);

}  // namespace dominomax
