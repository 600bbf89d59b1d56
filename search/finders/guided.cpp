#include "search/finders/guided.hpp"

#include <algorithm>
#include <utility>

#include "common/tuning.hpp"
#include "search/finders/beam.hpp"

namespace dominomax {

Guided guided_beam(Surveyor& surveyor, const FinderSettings& settings, std::size_t memory,
                   const ShouldStop& stop) {
  const int target =
      std::max(static_cast<int>(settings.incumbent.size()) + 1, lowest_target(surveyor.prices()));
  const Course course(surveyor.grid(), surveyor.prices(), target, {.mirror = false});
  const std::size_t affordable =
      settings.survey.value_or(0) / (tuning::kGuidedBeamOdds * course.grid().size());
  const std::size_t most = std::max<std::size_t>(
      1, std::min(memory / tuning::kBytesPerBeamState, tuning::kWidestGuidedBeam));
  const std::size_t width = std::min(std::max(affordable, tuning::kNarrowestGuidedBeam), most);

  // Re-pricing halves the speed, and finds other packings.
  const bool reprices = settings.attempt % 4 == 2 && width >= tuning::kWideBeam;
  Random random(Random(settings.seed).next() + settings.attempt);
  const double before = surveyor.work();
  std::optional<Packing> found = beam(course,
                                      {.width = width,
                                       .repricing_effort = reprices ? tuning::kGuidedBeamEffort : 0,
                                       .surveyor = &surveyor},
                                      random, stop);
  return {std::move(found).value_or(settings.incumbent),
          static_cast<std::int64_t>(surveyor.work() - before)};
}

}  // namespace dominomax
