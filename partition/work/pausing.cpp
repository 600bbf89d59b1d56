#include "partition/work/pausing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "partition/storage/patch_file.hpp"

namespace dominomax {

void prepare_to_pause(const Pausing& pausing, const TaskContext& context,
                      PatchworkSettings& settings) {
  const Stopwatch reading;
  if (!pausing.file.empty())
    settings.paused = read_patchwork(Path(context.assignment.directory) / pausing.file);
  if (context.team.any(!settings.paused)) settings.paused.reset();
  settings.team = &context.team;
  settings.memory = ~context.team.most(~settings.memory);
  const double seconds = std::max(pausing.seconds, pausing.odds * reading.seconds());
  settings.pause = [seconds, watch = Stopwatch(), recalled = context.stop()] {
    return recalled() || watch.seconds() > seconds;
  };
}

std::string save_paused(const PausedPatchwork& paused, const TaskContext& context) {
  std::string name = fmt::format("{}/{:016x}.patch", kStatesDirectory, context.assignment.lease);
  if (context.team.member() != 0) return name;
  const Path directory = context.assignment.directory;
  std::filesystem::create_directories(directory / kStatesDirectory);
  write_patchwork(directory / context.report.files.emplace_back(name), paused);
  return name;
}

ShouldStop stop_on_discard(const TaskContext& context) {
  return [control = &context.control, recalled = context.stop()] {
    return recalled() && control->discard;
  };
}

}  // namespace dominomax
