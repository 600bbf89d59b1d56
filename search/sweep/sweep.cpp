#include "search/sweep/sweep.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "common/invariant.hpp"
#include "common/tuning.hpp"
#include "search/sweep/stepper.hpp"

namespace dominomax {
namespace {

class Sweeper {
 public:
  Sweeper(const Course& course, Unit& unit, const SweepSettings& settings, Team& team)
      : course_(&course),
        unit_(&unit),
        settings_(&settings),
        team_(&team),
        stepper_(course, team),
        repricer_(course, std::move(unit.pool), settings.repricing_effort, team) {}

  SweepResult run(const ShouldStop& stop) {
    result_.end = advance(stop);
    if (result_.end == End::kFound && course_->counting()) {
      result_.count = count();
    } else if (result_.end == End::kFound) {
      result_.packing = unit_->trail.best_packing(course_->grid(), unit_->layer, *team_);
    }
    unit_->pool = repricer_.pool();
    result_.log = take_log();
    result_.states = stepper_.states();
    return std::move(result_);
  }

 private:
  using End = SweepResult::End;

  End advance(const ShouldStop& stop) {
    Layer& layer = unit_->layer;
    const std::size_t max_states = settings_->max_states;
    const std::size_t log_limit = std::clamp<std::size_t>(
        team_->most(max_states), tuning::kLeastLoggedPrices, tuning::kMostLoggedPrices);
    const auto can_split = [&] { return ranges_for(layer, 2, *team_).size() > 1; };
    Surveyor* const surveyor = settings_->surveyor;
    if (surveyor != nullptr) surveyor->begin();
    while (layer.position < course_->grid().size()) {
      // Step 1. Decide the points of one stage, and merge.
      const std::int64_t before = stepper_.states();
      if (!stepper_.step(layer, max_states, stop)) {
        if (!team_->any(stop()) && can_split()) return End::kFull;
        if (!stepper_.step(layer, SIZE_MAX, stop)) return End::kPaused;
      }
      measure();
      // Step 2. Bound the states by what they have left of the board.
      if (surveyor != nullptr)
        surveyor->prune(*course_, layer, stepper_.states() - before, repricer_.log(), stop, *team_);
      if (course_->rules().repricing) repricer_.prune(layer, stop);
      if (!team_->any(!layer.empty())) return End::kExhausted;
      unit_->trail.record(course_->grid(), layer, *team_);
      if (layer.position >= course_->grid().size()) break;

      // Step 3. Hand the layer back if it is too large, or is wanted.
      if (team_->any(layer.size() > max_states / 4 * tuning::kQuartersOfAFullLayer) && can_split())
        return End::kFull;
      if (team_->any(settings_->should_pause(layer, stepper_.states()))) return End::kPaused;
      if (repricer_.log().numbers(course_->grid()) > log_limit)
        settings_->on_full_log(take_log(), layer.position);
    }
    return End::kFound;
  }

  void measure() {
    const Team::Counts sizes = team_->each(unit_->layer.size());
    const std::size_t total = std::accumulate(sizes.begin(), sizes.end(), std::size_t{0});
    largest_logged_ = std::max(largest_logged_, total);
    if (total <= result_.largest) return;
    result_.largest = total;
    result_.fullest = std::ranges::max(sizes);
  }

  PruningLog take_log() {
    PruningLog log = repricer_.take_log();
    log.largest = std::exchange(largest_logged_, 0);
    return log;
  }

  /// Past the last point, all states have merged into one, unless that rule is off.
  Big count() {
    Layer last = unit_->layer.without_states();
    last.data = team_->gather(unit_->layer.data);
    Big sum;
    for (std::size_t i = 0; i < last.size(); ++i) {
      invariant(last.waste(i) == course_->slack(), "a count meets no packing above the maximum");
      sum = sum + Big::of(last.ways(i));
    }
    return sum;
  }

  const Course* course_;
  Unit* unit_;
  const SweepSettings* settings_;
  Team* team_;
  Stepper stepper_;
  Repricer repricer_;
  std::size_t largest_logged_ = 0;
  SweepResult result_;
};

}  // namespace

Unit Unit::root(const Course& course, Team& team) {
  const Layer start = Layer::start(course.words(), course.counting());
  return {team.member() == 0 ? start : start.without_states(), {}, {}};
}

Unit Unit::within(const KeyRange& range, Team& team) const {
  Unit part{layer, {}, pool};
  part.layer.keep_within(range);
  part.trail = trail.leading_to(part.layer, team);
  part.trail.pool(part.layer, team);
  return part;
}

std::vector<KeyRange> ranges_for(const Layer& layer, std::size_t count, Team& team) {
  if (count < 2) return {KeyRange{}};
  const Layer sample = layer.sample(tuning::kKeysSampled, team.sum(layer.size()), team);
  std::vector<Key> keys;
  keys.reserve(sample.size());
  for (std::size_t i = 0; i < sample.size(); ++i)
    keys.emplace_back(sample.frontier(i).begin(), sample.frontier(i).end());
  return even_ranges(std::move(keys), count);
}

SweepResult sweep(const Course& course, Unit& unit, const SweepSettings& settings,
                  const ShouldStop& stop, Team& team) {
  return Sweeper(course, unit, settings, team).run(stop);
}

bool replay(const Course& course, Unit& unit, const PruningLog& log, int position,
            const ShouldStop& stop, Team& team, Surveyor* surveyor) {
  Stepper stepper(course, team);
  const auto advance_to = [&](int end) {
    while (unit.layer.position < end && team.any(!unit.layer.empty())) {
      if (!stepper.step(unit.layer, SIZE_MAX, stop, end)) return false;
      unit.trail.record(course.grid(), unit.layer, team);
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
    if (pruning.splits.empty()) continue;
    invariant(surveyor != nullptr, "only a board with windows has splits");
    std::vector<Split> splits;
    splits.reserve(pruning.splits.size());
    for (const int index : pruning.splits) splits.push_back(log.splits.at(index));
    if (!surveyor->repeat(course, unit.layer, splits, stop, team)) return false;
  }
  return advance_to(position);
}

std::size_t states_within(const Course& course, std::size_t bytes) {
  // The pool and the LPs grow with the board. Each state needs room before and after merging, and
  // a share of the trail, the margins and the log.
  const std::size_t fixed =
      tuning::kBytesPerPoint * course.grid().size() * std::max(1, course.grid().kinds() / 2);
  const std::size_t per_state =
      (course.words() + 2) * sizeof(Word) * tuning::kHalfCopiesOfAState / 2 +
      tuning::kBytesBesideAState;
  return std::max<std::size_t>(2, (bytes - std::min(bytes / 2, fixed)) / per_state);
}

}  // namespace dominomax
