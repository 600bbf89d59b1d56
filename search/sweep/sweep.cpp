#include "search/sweep/sweep.hpp"

#include <algorithm>
#include <iterator>

#include "common/tuning.hpp"
#include "search/sweep/beam.hpp"
#include "search/sweep/clue.hpp"
#include "search/sweep/known.hpp"
#include "search/sweep/middle.hpp"
#include "search/sweep/pruner.hpp"

namespace dominomax {
namespace {

/// The settings of a stage that prunes by the clues and the chosen bounds, and keeps the prints.
StageSettings stage_for(const SweepSetup& setup, const SweepSettings& settings,
                        const Pruner& pruner, const Meter& meter) {
  const auto prune = [&](const Layer& wave, StageTotals& totals) {
    Margins margins = pruner.margins_of(wave, totals, meter);
    drop_misfits(setup, setup.clues(), wave, margins);
    return margins;
  };
  const auto on_entry = [&](Layer& states) {
    if (!setup.counting()) add_to_prints(setup, states);
    if (settings.on_entry) settings.on_entry(states);
  };
  return {settings.max_states, setup.end(), settings.storage, prune, on_entry, settings.after};
}

class Sweeper {
 public:
  Sweeper(const SweepSetup& setup, StoredLayer& unit, const SweepSettings& settings,
          const Meter& meter, Team& team)
      : setup_(&setup),
        unit_(&unit),
        settings_(&settings),
        meter_(&meter),
        team_(&team),
        stepper_(setup, team),
        pruner_(setup, settings.bounds, settings.effort, team) {
    if (!settings.known.empty() && setup.clues().empty())
      known_.emplace(setup, settings.known, team);
  }

  SweepResult run() {
    result_.end = advance();
    if (result_.end == End::kFound) read_the_end();
    result_.log = take_log();
    result_.states = stepper_.states();
    return std::move(result_);
  }

 private:
  using End = SweepResult::End;

  End advance() {
    // A reader of the log must hold it whole.
    const std::size_t most_logged =
        std::clamp(team_->most(settings_->storage.in_memory),
                   tuning.most_logged / tuning.memory_odds, tuning.most_logged);
    at_most_ = team_->sum(unit_->size());
    // The bounds of a unit start afresh, so they get what a few stages before it would have earned.
    Pruner::Load load{at_most_, kStage * at_most_};

    for (AfterStage after{}; unit_->position() < setup_->end();
         after = static_cast<AfterStage>(stepper_.totals().after)) {
      // Step 1. Hand over what the last stage has asked for.
      const int start = unit_->position();
      if (after == AfterStage::kPause) return End::kPaused;
      if (log_.numbers_in_reader(setup_->grid()) > most_logged)
        settings_->keep_log(take_log(), start);
      if (after == AfterStage::kSave) settings_->save(*unit_, log_so_far());

      // Step 2. Choose the bounds, and let them learn.
      pruner_.prepare(*unit_, load, false, *meter_);
      if (known_) known_->before_stage(*unit_, pruner_);

      // Step 3. Take the states that they spare through the sites of one stage, and merge.
      StageSettings stage = stage_for(*setup_, *settings_, pruner_, *meter_);
      Stepper::End end = stepper_.step(*unit_, stage, *meter_);
      if (end == Stepper::End::kOverfull) {
        if (can_be_divided()) return End::kFull;
        stage.max_states = SIZE_MAX;
        end = stepper_.step(*unit_, stage, *meter_);
      }
      if (end != Stepper::End::kDone) return End::kPaused;
      if (known_) known_->after_stage(*unit_);

      settle(start);
      if (at_most_ == 0) return End::kExhausted;
      load = {stepper_.expected(), stepper_.totals().made};
    }

    // The middle has no checkpoint inside it. But nothing merges any more, so dividing is free.
    const bool is_long =
        setup_->end() < setup_->grid().size() && at_most_ > tuning.most_in_middle * team_->size();
    return is_long && can_be_divided() ? End::kFull : End::kFound;
  }

  bool can_be_divided() { return unit_->even_ranges(2, *team_).size() > 1; }

  /// Enters a stage that is done in the log, the profile and the result.
  void settle(int start) {
    const StageTotals& totals = stepper_.totals();
    pruner_.settle(start, totals, log_);
    log_.largest = std::max(log_.largest, totals.held);
    at_most_ = totals.survivors;
    if (settings_->profile != nullptr) {
      settings_->profile->add_stage(start / static_cast<double>(setup_->grid().size()),
                                    static_cast<double>(totals.made),
                                    static_cast<double>(totals.survivors));
    }
    ++result_.stages;
    if (totals.held <= result_.largest) return;
    result_.largest = totals.held;
    result_.fullest = totals.fullest;
  }

  [[nodiscard]] PruningLog log_so_far() const {
    PruningLog log = log_;
    log.largest = std::max(log.largest, at_most_);
    return log;
  }

  PruningLog take_log() {
    PruningLog log = log_so_far();
    log_ = {};
    if (settings_->profile != nullptr)
      settings_->profile->logged += static_cast<double>(log.numbers_on_disk());
    return log;
  }

  void read_the_end() {
    if (setup_->counting()) {
      std::optional<Big> count = count_at_end(*setup_, *unit_, *meter_, *team_);
      if (!count) result_.end = End::kPaused;
      result_.count = std::move(count).value_or(0);
      return;
    }
    Layer best = unit_->without_states();
    unit_->for_each_wave([&](const Layer& wave) {
      append(best.data, wave.least_wasteful().data);
      return true;
    });
    best.data = team_->gather(best.least_wasteful().data);
    result_.clue = clue_of(*setup_, best.least_wasteful());
  }

  const SweepSetup* setup_;
  StoredLayer* unit_;
  const SweepSettings* settings_;
  const Meter* meter_;
  Team* team_;
  Stepper stepper_;
  Pruner pruner_;
  std::optional<KnownPacking> known_;
  PruningLog log_;
  std::size_t at_most_ = 0;  ///< The size of the team's layer is known only after the next trip.
  SweepResult result_;
};

}  // namespace

StoredLayer first_layer(const SweepSetup& setup, Team& team) {
  const Layer start = Layer::start(setup.words(), setup.counting());
  return StoredLayer(team.member() == 0 ? start : start.without_states());
}

SweepResult sweep(const SweepSetup& setup, StoredLayer& unit, const SweepSettings& settings,
                  const Meter& meter, Team& team) {
  SweepResult result = Sweeper(setup, unit, settings, meter, team).run();
  if (!result.clue || !settings.names_packing || team.size() > 1) return result;

  // Few states fit a clue, so a beam that follows it will most likely hold them all.
  // Each failure doubles its width, so some beam succeeds however small the memory is.
  const std::size_t room =
      std::min({settings.max_states, settings.storage.in_memory, tuning.most_in_file});
  const std::size_t width = std::max(room / tuning.explosion / 2, kernels::kBlock)
                            << setup.clues().size();
  BeamSettings follower{width, settings.bounds, settings.effort, setup.clues()};
  follower.clues.push_back(*result.clue);
  Random random(follower.clues.size());
  if (std::optional<Selection> packing = beam(setup, follower, random, meter)) {
    result.packing = std::move(*packing);
    result.clue.reset();
  }
  return result;
}

bool replay(const SweepSetup& setup, StoredLayer& unit, const PruningLog& log, int position,
            const SweepSettings& settings, const Meter& meter, Team& team) {
  Stepper stepper(setup, team);
  Pruner pruner(setup, settings.bounds, 0, team);
  StageSettings stage = stage_for(setup, settings, pruner, meter);
  stage.max_states = SIZE_MAX;

  for (auto next = log.prunings.begin(); unit.position() < position;) {
    // One stage takes all the prunings at its start.
    Pruning all{unit.position()};
    for (; next != log.prunings.end() && next->position == all.position; ++next) {
      std::ranges::copy(next->prices, std::back_inserter(all.prices));
      std::ranges::copy(next->splits, std::back_inserter(all.splits));
    }
    pruner.recall(all, log);
    stage.last = next == log.prunings.end() ? position : next->position;
    if (stepper.step(unit, stage, meter) != Stepper::End::kDone) return false;
  }
  return true;
}

std::size_t bytes_beside_states(const Grid& grid) {
  return tuning.bytes_for_site * grid.size() *
         (grid.is_regular() ? std::max(1, grid.forms() / 2) : 1);
}

// Each state needs room before and after merging, and a share of the margins and the log.
double bytes_for(const SweepSetup& setup, double states) {
  const std::size_t words = setup.words() + (setup.counting() ? 2 : 1);
  return static_cast<double>(bytes_beside_states(setup.grid())) +
         states * tuning.copies_of_state * static_cast<double>((words + 1) * sizeof(Word));
}

std::size_t states_within(const SweepSetup& setup, std::size_t bytes) {
  const auto all = static_cast<double>(bytes);
  const double fixed = bytes_for(setup, 0);
  const double states = (all - std::min(all / 2, fixed)) / (bytes_for(setup, 1) - fixed);
  // A long merge keeps the layer before it too.
  const double fewer = states * tuning.copies_of_state / std::max(3.0, tuning.copies_of_state);
  const double most =
      std::clamp(static_cast<double>(tuning.long_merge), fewer, std::max(fewer, states));
  return std::max<std::size_t>(2, static_cast<std::size_t>(most));
}

}  // namespace dominomax
