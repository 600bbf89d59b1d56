#include "search/sweep/sweep.hpp"

#include <algorithm>
#include <utility>

#include "search/sweep/stepper.hpp"

namespace dominomax {
namespace {

/// A log is handed on once it holds this many prices, which bounds its memory and its proof file.
constexpr std::size_t kMaxLoggedPrices = std::size_t{1} << 21U;

SweepResult::End run(const Course& course, Unit& unit, const SweepSettings& settings,
                     Stepper& stepper, Repricer& repricer, const ShouldStop& stop) {
  using End = SweepResult::End;
  Layer& layer = unit.layer;
  const std::size_t log_limit =
      std::clamp<std::size_t>(settings.max_states, 1U << 18U, kMaxLoggedPrices);
  const auto can_split = [&] { return layer.ranges(2).size() > 1; };
  while (layer.position < course.grid().size()) {
    // Step 1. Decide the points of one stage, and merge.
    if (!stepper.step(layer, settings.max_states, stop)) {
      if (!stop() && can_split()) return End::kFull;
      if (!stepper.step(layer, SIZE_MAX, stop)) return End::kPaused;
    }
    // Step 2. Bound the states by what they have left of the board.
    if (course.rules().repricing) repricer.prune(layer, false, stop);
    if (layer.empty()) return End::kExhausted;
    unit.trail.record(layer);
    if (layer.position >= course.grid().size()) break;

    // Step 3. Hand the layer back if it is too large, or is wanted.
    if (layer.size() > settings.max_states / 4 * 3 && can_split()) return End::kFull;
    if (settings.should_pause(layer, stepper.states())) return End::kPaused;
    if (repricer.log().prices.size() * course.grid().size() > log_limit) {
      settings.on_full_log(repricer.take_log(), layer.position);
    }
  }
  return End::kFound;
}

}  // namespace

Unit Unit::within(const KeyRange& range) const {
  Unit part{layer.within(range), {}, pool};
  part.trail = trail.leading_to(part.layer);
  return part;
}

SweepResult sweep(const Course& course, Unit& unit, const SweepSettings& settings,
                  const ShouldStop& stop) {
  Stepper stepper(course);
  Repricer repricer(course, std::move(unit.pool), settings.repricing_effort);
  SweepResult result;
  result.end = run(course, unit, settings, stepper, repricer, stop);
  if (result.end == SweepResult::End::kFound) {
    result.packing = unit.trail.best_packing(course.grid(), unit.layer);
  }
  unit.pool = repricer.pool();
  result.log = repricer.take_log();
  result.states = stepper.states();
  return result;
}

bool replay(const Course& course, Unit& unit, const PruningLog& log, int position,
            const ShouldStop& stop) {
  Stepper stepper(course);
  const auto advance_to = [&](int end) {
    while (unit.layer.position < end && !unit.layer.empty()) {
      if (!stepper.step(unit.layer, SIZE_MAX, stop, end)) return false;
      unit.trail.record(unit.layer);
    }
    return true;
  };
  for (const PruningLog::Pruning& pruning : log.prunings) {
    if (!advance_to(pruning.position)) return false;
    std::vector<const Repricing*> prices;
    prices.reserve(pruning.prices.size());
    for (const int index : pruning.prices) prices.push_back(&log.prices.at(index));
    Margins margins = initial_margins(course, unit.layer);
    lower_margins(course, unit.layer, prices, margins);
    drop_negative(unit.layer, margins);
  }
  return advance_to(position);
}

std::size_t states_within(const Course& course, std::size_t bytes) {
  // The pool and the LPs grow with the board. Each state needs room before and after merging, and
  // a share of the trail, the margins and the log.
  const std::size_t fixed = std::size_t{1024} * course.grid().size();
  const std::size_t per_state = (course.words() + 2) * sizeof(Word) * 5 / 2 + 24;
  return std::max<std::size_t>(2, (bytes - std::min(bytes / 2, fixed)) / per_state);
}

}  // namespace dominomax
