#include "search/sweep/beam.hpp"

#include <algorithm>
#include <utility>

#include "common/tuning.hpp"
#include "search/sweep/clue.hpp"
#include "search/sweep/pruner.hpp"
#include "search/sweep/trail.hpp"

namespace dominomax {
namespace {

void keep_best(Layer& layer, Margins margins, std::size_t width, Cost unit, Random& random) {
  if (layer.size() <= width) return;
  const auto noise = static_cast<int>(static_cast<double>(unit) * tuning.beam_noise);
  for (std::int32_t& margin : margins) margin += random.below(noise);
  Margins sorted = margins;
  const auto cut = sorted.end() - static_cast<std::ptrdiff_t>(width);
  std::nth_element(sorted.begin(), cut, sorted.end());
  layer.keep_if([&](std::size_t i) { return margins[i] >= *cut; });
}

/// Among equal states, merging keeps the one whose ancestor came first.
void shuffle(Layer& layer, Random& random) {
  for (int i = static_cast<int>(layer.size()) - 1; i > 0; --i) {
    const int other = random.below(i + 1);
    if (other != i) std::swap_ranges(layer.state(i), layer.state(i + 1), layer.state(other));
  }
}

}  // namespace

std::optional<Selection> beam(const SweepSetup& setup, const BeamSettings& settings, Random& random,
                              const Meter& meter) {
  Stepper stepper(setup);
  Pruner pruner(setup, settings.bounds, settings.effort);
  StoredLayer stored(Layer::start(setup.words()));
  Layer& layer = stored.layer();
  Trail trail;
  trail.record(layer);
  std::int64_t paid_for = 0;

  while (layer.position < setup.grid().size() || layer.position % kStage != 0) {
    const Stepper::End end =
        stepper.step(stored, {tuning.explosion * (settings.width + kernels::kBlock)}, meter);
    if (end == Stepper::End::kStopped) return std::nullopt;
    if (end == Stepper::End::kOverfull) {
      layer.data.resize((layer.size() + 1) / 2 * layer.stride());
      continue;
    }

    const bool is_full = static_cast<double>(layer.size()) >
                         tuning.fast_growth * static_cast<double>(settings.width);
    if ((is_full || !settings.clues.empty()) && layer.position < setup.grid().size()) {
      const std::size_t made = stepper.states() - std::exchange(paid_for, stepper.states());
      pruner.prepare(stored, {layer.size(), made}, is_full, meter);
      StageTotals unused;
      Margins margins = pruner.margins_of(layer, unused, meter);
      if (margins.empty()) margins = initial_margins(setup, layer);
      drop_misfits(setup, settings.clues, layer, margins);
      drop_negative(layer, margins);
      keep_best(layer, std::move(margins), settings.width, setup.grid().unit(), random);
    }
    if (layer.empty()) return std::nullopt;
    if (layer.position % kStage != 0) continue;
    shuffle(layer, random);
    trail.record(layer);
  }
  return trail.best_packing(setup);
}

}  // namespace dominomax
