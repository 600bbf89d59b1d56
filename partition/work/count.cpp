#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "common/geometry/legality.hpp"
#include "common/invariant.hpp"
#include "partition/storage/patch_file.hpp"
#include "partition/work/work.hpp"
#include "search/prices/root_prices.hpp"

namespace dominomax {
namespace {

/// The packings that a motion keeps, as a patchwork sees them.
struct Folded {
  Network network;
  Cost slack = 0;
  std::vector<std::int32_t> prices;  ///< In row order.
};

Folded folded(const CountRequest& request, const TaskContext& context, const Meter& meter) {
  const Symmetry& motion = request.motion;
  if (motion.code() == 0) {
    const Grid grid = context.grid();
    const Prices prices = context.pricing().prices(grid);
    return {Network::of(context.instance(), grid, prices), prices.slack(request.maximum),
            prices.in_row_order(grid)};
  }
  // Prices for fewer placements are lower.
  const Packing usable = clear_of_images(context.pricing().placements, motion);
  if (usable.empty()) return {{}, -request.maximum * kScale, {}};
  const Instance instance = compile(usable);
  const Instance::Motion on_sites = compile(motion, usable);
  const Grid grid(instance, request.order);
  const Prices prices = root_prices(instance, grid, meter).prices;
  return {Network::of(instance, grid, prices, &on_sites), prices.slack(request.maximum),
          prices.in_row_order(grid)};
}

/// Gives the settings their team, their saved work, and the time to pause.
void prepare_to_pause(const Pausing& pausing, const TaskContext& context,
                      PatchworkSettings& settings) {
  const Stopwatch reading;
  if (!pausing.file.empty())
    settings.paused = read_patchwork(Path(context.assignment.directory) / pausing.file);
  if (context.team.any(!settings.paused)) settings.paused.reset();
  settings.team = &context.team;
  settings.memory = ~context.team.most(~settings.memory);
  const double seconds = std::max(pausing.seconds, pausing.odds * reading.seconds());
  settings.pause = [seconds, watch = Stopwatch(), &context] {
    return context.meter.stopped() || watch.seconds() > seconds;
  };
}

/// Returns the name of the file.
std::string save(const PausedPatchwork& paused, const TaskContext& context) {
  std::string name = fmt::format("{}/{:016x}.patch", kStatesDirectory, context.assignment.lease);
  if (context.team.member() != 0) return name;
  const Path directory = context.assignment.directory;
  std::filesystem::create_directories(directory / kStatesDirectory);
  write_patchwork(directory / context.report.files.emplace_back(name), paused);
  return name;
}

}  // namespace

std::optional<CountOutcome> run(const CountRequest& request, const TaskContext& context) {
  // Prices are made again after each pause, so only the last time counts.
  const Meter pricing([&] { return context.meter.stopped(); });
  Folded kept = folded(request, context, pricing);
  if (context.team.any(context.control.stop && request.motion.code() != 0)) return std::nullopt;
  PatchworkSettings settings{kept.slack,        true,         context.free_memory(),
                             request.most_work, request.seed, request.joining};
  prepare_to_pause(request.pausing, context, settings);
  // It can pause, so it breaks off only if nobody wants its progress.
  const Meter meter(context.meter,
                    [&] { return context.meter.stopped() && context.control.discard; });
  PatchworkResult result = patchwork(kept.network, std::move(settings), meter);

  using enum PatchworkResult::End;
  invariant(
      result.end != kRefuted || request.motion.code() != 0 || !context.instance().is_regular(),
      "a patchwork refutes no packing that exists");
  if (result.end == kStopped) return std::nullopt;
  if (result.end == kPaused) return CountOutcome{{}, save(result.paused, context)};
  meter.spend(pricing.ticks());
  if (result.end == kTooLarge) return CountOutcome{};
  return CountOutcome{Patched{std::move(result.count),
                              std::move(kept.prices),
                              {request.maximum, result.largest, std::move(result.joins)}}};
}

}  // namespace dominomax
