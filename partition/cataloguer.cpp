#include "partition/cataloguer.hpp"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <atomic>

#include "common/invariant.hpp"
#include "partition/attended.hpp"
#include "partition/storage/spill_file.hpp"

namespace dominomax {

std::optional<Catalogue> make_catalogue(const Result& proven, const WorkerSettings& settings,
                                        const Attend& attend) {
  invariant(is_settled(proven.status), "a catalogue is of a proven maximum");
  std::atomic<double> share = 0;
  const ListingSettings own{.new_spill = [&] { return spill_file(settings.scratch); },
                            .memory = settings.search_memory(),
                            .on_stage = [&](double now) { share = now; }};
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, settings.threads);
  std::optional<Catalogue> catalogue =
      attended([&] { return attend(share); },
               [&](const Meter& meter) {
                 return tbb::task_arena(settings.threads).execute([&] {
                   return Catalogue::of(proven.problem, proven.packing, own, meter);
                 });
               });
  invariant(!catalogue || !proven.count || catalogue->size().str() == proven.count->packings,
            "a catalogue has as many packings as were counted");
  return catalogue;
}

std::optional<Cover> make_cover(const Catalogue& catalogue, const Attend& attend) {
  return attended([&] { return attend(1); },
                  [&](const Meter& meter) { return catalogue.cover(meter); });
}

}  // namespace dominomax
