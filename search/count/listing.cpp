#include "search/count/listing.hpp"

#include <tbb/task_arena.h>

#include <memory>

#include "common/invariant.hpp"
#include "search/count/patched.hpp"
#include "search/count/swept.hpp"
#include "search/patchwork/allowance.hpp"
#include "search/prices/root_prices.hpp"
#include "search/trials/race.hpp"

namespace dominomax {

std::optional<Diagram> list_packings(const Instance& instance, int maximum,
                                     const ListingSettings& settings, const Meter& meter) {
  // The diagram, the windows and the search each get as much.
  const std::size_t memory = settings.memory / tuning.window_memory_odds;
  const PatchAllowance allowance(instance.filling);
  const Grid grid(instance);
  const Prices prices =
      root_prices(instance, grid, meter, instance.is_regular() ? kNoWorth : maximum - 1).prices;
  std::unique_ptr<Windows> windows;
  std::optional<RecordedSweep> recorded;

  for (int failures = 0; !meter.stopped(); ++failures) {
    if (const Ticks turn = allowance.sweep_before(failures); turn > 0) {
      if (!recorded) {
        // On more threads, one runner can cut another short.
        const RaceSettings racing{{}, maximum, true, {}, kTrialMemory, kTrialMemory};
        windows = tbb::task_arena(1).execute(
            [&] { return race(instance, Order::kNarrowest, prices, racing, meter).windows; });
        windows->set_memory(memory);
        recorded.emplace(*windows, maximum, memory, settings.new_spill);
      }
      if (recorded->go_out(turn, settings.on_stage, meter))
        return recorded->come_back(memory, meter);
      if (meter.stopped()) break;
    }

    PatchworkSettings patching{prices.slack(maximum), true, memory, allowance.work(failures),
                               static_cast<std::uint64_t>(failures)};
    patching.keeps_records = true;
    const PatchworkResult result =
        patchwork(Network::of(instance, grid, prices), std::move(patching), meter);
    invariant(result.end != PatchworkResult::End::kRefuted,
              "a patchwork refutes no packing that exists");
    if (result.end == PatchworkResult::End::kFound) return diagram_of(result.records, grid, memory);
  }
  return std::nullopt;
}

}  // namespace dominomax
