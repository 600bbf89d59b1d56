#include "search/finders/beam.hpp"

#include <algorithm>
#include <utility>

#include "common/tuning.hpp"
#include "search/sweep/repricer.hpp"
#include "search/sweep/stepper.hpp"
#include "search/sweep/trail.hpp"

namespace dominomax {
namespace {

void keep_best(Layer& layer, Margins margins, std::size_t width, Random& random) {
  if (layer.size() <= width) return;
  constexpr int kNoise = kScale / tuning::kBeamNoiseOdds;
  for (std::int32_t& margin : margins) margin += random.below(kNoise);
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

std::optional<Packing> beam(const Course& course, const BeamSettings& settings, Random& random,
                            const ShouldStop& stop) {
  Stepper stepper(course);
  Repricer repricer(course, {}, settings.repricing_effort);
  Layer layer = Layer::start(course.words());
  Trail trail;
  std::int64_t ranked = 0;
  while (layer.position < course.grid().size()) {
    if (!stepper.step(layer, tuning::kMostBeamGrowth * settings.width, stop)) {
      if (stop()) return std::nullopt;
      layer.data.resize((layer.size() + 1) / 2 * layer.stride());
      continue;
    }
    const bool full = static_cast<double>(layer.size()) >
                      tuning::kBeamOverflow * static_cast<double>(settings.width);
    const bool reprices = settings.repricing_effort > 0;
    if (full) {
      Margins margins = reprices ? repricer.rank(layer, stop) : initial_margins(course, layer);
      if (settings.surveyor != nullptr) {
        const std::int64_t made = stepper.states() - std::exchange(ranked, stepper.states());
        settings.surveyor->rank(course, layer, made, margins, stop);
        drop_negative(layer, margins);
      }
      keep_best(layer, std::move(margins), settings.width, random);
    } else if (reprices) {
      repricer.prune(layer, stop);
    }
    if (layer.empty()) return std::nullopt;
    if (layer.position % Trail::stretch(course.grid()) == 0) shuffle(layer, random);
    trail.record(course.grid(), layer);
  }
  return trail.best_packing(course.grid(), layer);
}

}  // namespace dominomax
