#include "search/sweep/sweep.hpp"

#include <algorithm>
#include <utility>

#include "common/invariant.hpp"
#include "search/sweep/ending.hpp"

namespace dominomax {
namespace {

class Sweeper {
 public:
  Sweeper(const Course& course, Unit& unit, const SweepSettings& settings, const ShouldStop& stop,
          Team& team)
      : course_(&course),
        unit_(&unit),
        settings_(&settings),
        stop_(&stop),
        team_(&team),
        stepper_(course, team),
        repricer_(course, std::move(unit.pool), settings.repricing_effort, team) {}

  SweepResult run() {
    invariant(team_->size() == 1 || unit_->printed_from || course_->counting(),
              "a team keeps no trail");
    result_.end = advance();
    if (result_.end == End::kFound) read_the_end();
    unit_->pool = repricer_.pool();
    result_.log = take_log();
    result_.states = stepper_.states();
    return std::move(result_);
  }

 private:
  using End = SweepResult::End;

  End advance() {
    const std::size_t log_limit = std::clamp<std::size_t>(
        team_->most(std::min(settings_->max_states, settings_->room.in_memory)),
        tuning::kLeastLoggedPrices, tuning::kMostLoggedPrices);
    expected_ = at_most_ = team_->sum(unit_->pile.size());
    if (settings_->surveyor != nullptr) settings_->surveyor->begin();
    for (Wish wish = Wish::kGoOn; unit_->pile.position() < course_->end();
         wish = static_cast<Wish>(stepper_.tally().wish)) {
      // Step 1. Hand over what the last stage has asked for.
      if (wish == Wish::kPause) return End::kPaused;
      if (wish == Wish::kSave || repricer_.log().numbers_in_reader(course_->grid()) > log_limit)
        settings_->keep_log(take_log(), unit_->pile.position());
      if (wish == Wish::kSave) {
        unit_->pool = repricer_.pool();
        settings_->save(*unit_);
      }

      // Step 2. Choose how to bound the states by what they have left of the board.
      StageSettings stage{settings_->max_states,
                          course_->end(),
                          settings_->room,
                          choose_sieve(),
                          [&](const Glance& glance) { return Word(settings_->wish(glance)); },
                          settings_->witness};

      // Step 3. Take those that pass through the points of one stage, and merge.
      const int start = unit_->pile.position();
      Stepper::End end = stepper_.step(unit_->pile, stage, *stop_);
      if (end == Stepper::End::kOverfull) {
        if (ranges_for(unit_->pile, 2, *team_).size() > 1) return End::kFull;
        stage.max_states = SIZE_MAX;
        end = stepper_.step(unit_->pile, stage, *stop_);
      }
      if (end != Stepper::End::kDone) return End::kPaused;
      settle(start, stage.sieve);
      if (at_most_ == 0) return End::kExhausted;
    }
    // A band has no checkpoint inside it. But nothing merges any more, so a split costs nothing.
    const bool is_long =
        course_->end() < course_->grid().size() && at_most_ > tuning::kMostInBand * team_->size();
    return is_long && ranges_for(unit_->pile, 2, *team_).size() > 1 ? End::kFull : End::kFound;
  }

  Sieve choose_sieve() {
    const Pile& pile = unit_->pile;
    Sieve sieve{.printed_from = unit_->printed_from};
    Surveyor* const surveyor = settings_->surveyor;
    if (surveyor != nullptr &&
        surveyor->prepare(*course_, pile, {expected_, stepper_.tally().made}, *stop_, *team_))
      sieve.windows = surveyor;
    const auto after_windows = static_cast<std::size_t>(
        static_cast<double>(expected_) * (sieve.windows == nullptr ? 1 : spared_share_));
    if (!course_->rules().repricing || !repricer_.earn(pile.position(), after_windows))
      return sieve;

    Layer sample = pile.sample(tuning::kPruningSample, after_windows);
    if (auto sifted = sieve.sift(*course_, sample, *stop_); sifted && !sifted->margins.empty())
      drop_negative(sample, sifted->margins);
    const double weight = static_cast<double>(after_windows) / tuning::kPruningSample;
    sieve.prices = repricer_.choose(sample, std::max(1.0, weight), *stop_);
    stepper_.allot(sample);
    return sieve;
  }

  /// Enters a stage that is done in the log, the trail and the result.
  void settle(int start, const Sieve& sieve) {
    const Tally& tally = stepper_.tally();
    if (sieve.windows != nullptr) {
      sieve.windows->settle(*course_, start, {tally.held, tally.spared_by_windows},
                            repricer_.log());
      spared_share_ =
          std::max(tuning::kLeastSparedShare,
                   static_cast<double>(tally.spared_by_windows) / static_cast<double>(tally.held));
    }
    repricer_.settle(start);
    unit_->record(course_->grid());
    expected_ = stepper_.expected();
    at_most_ = tally.survivors;
    ++result_.stages;
    if (settings_->profile != nullptr) {
      settings_->profile->add_stage(start / static_cast<double>(course_->grid().size()),
                                    static_cast<double>(tally.made),
                                    static_cast<double>(tally.survivors));
    }
    repricer_.log().largest = std::max(repricer_.log().largest, tally.held);
    if (tally.held <= result_.largest) return;
    result_.largest = tally.held;
    result_.fullest = tally.fullest;
  }

  PruningLog take_log() {
    PruningLog log = repricer_.take_log();
    log.largest = std::max(log.largest, at_most_);
    if (settings_->profile != nullptr)
      settings_->profile->logged += static_cast<double>(log.numbers_on_disk());
    return log;
  }

  void read_the_end() {
    if (course_->counting()) {
      std::optional<Big> count = count_at_end(*course_, unit_->pile, *stop_, *team_);
      if (!count) result_.end = End::kPaused;
      result_.count = std::move(count).value_or(Big());
    } else if (unit_->printed_from) {
      result_.clue = clue_at_end(*course_, unit_->pile, *unit_->printed_from, *team_);
    } else {
      result_.packing = unit_->trail.best_packing(course_->grid(), unit_->pile.layer());
    }
  }

  const Course* course_;
  Unit* unit_;
  const SweepSettings* settings_;
  const ShouldStop* stop_;
  Team* team_;
  Stepper stepper_;
  Repricer repricer_;
  // The size of the team's layer is known only after the next trip.
  std::size_t expected_ = 0;
  std::size_t at_most_ = 0;
  double spared_share_ = 1;  ///< By the windows, when they last pruned.
  SweepResult result_;
};

}  // namespace

SweepResult sweep(const Course& course, Unit& unit, const SweepSettings& settings,
                  const ShouldStop& stop, Team& team) {
  return Sweeper(course, unit, settings, stop, team).run();
}

bool replay(const Course& course, Unit& unit, const PruningLog& log, int position,
            const SweepSettings& settings, const ShouldStop& stop, Team& team) {
  Stepper stepper(course, team);
  const auto advance_to = [&](int end) {
    while (unit.pile.position() < end) {
      const StageSettings stage{SIZE_MAX, end, settings.room, {.printed_from = unit.printed_from}};
      if (stepper.step(unit.pile, stage, stop) != Stepper::End::kDone) return false;
      unit.record(course.grid());
    }
    return true;
  };
  for (const PruningLog::Pruning& pruning : log.prunings) {
    if (!advance_to(pruning.position)) return false;
    Sieve sieve;
    for (const int index : pruning.prices) sieve.prices.push_back(&log.prices.at(index));
    if (!pruning.splits.empty()) {
      invariant(settings.surveyor != nullptr, "only a board with windows has splits");
      std::vector<Split> splits;
      splits.reserve(pruning.splits.size());
      for (const int index : pruning.splits) splits.push_back(log.splits.at(index));
      sieve.windows = settings.surveyor;
      sieve.windows->adopt(splits);
    }
    bool is_stopped = false;
    unit.pile.change(settings.room, [&](Layer& wave) {
      std::optional<Sieve::Sifted> sifted = sieve.sift(course, wave, stop);
      is_stopped = is_stopped || !sifted;
      if (sifted && !sifted->margins.empty()) drop_negative(wave, sifted->margins);
    });
    if (team.any(is_stopped)) return false;
  }
  return advance_to(position);
}

double bytes_for(const Course& course, double states) {
  // The pool and the LPs grow with the board. Each state needs room before and after merging, and
  // a share of the trail, the margins and the log.
  const std::size_t fixed =
      tuning::kBytesPerPoint * course.grid().size() * std::max(1, course.grid().kinds() / 2);
  const std::size_t per_state =
      (course.words() + 2) * sizeof(Word) * tuning::kHalfCopiesOfAState / 2 +
      tuning::kBytesBesideAState;
  return static_cast<double>(fixed) + states * static_cast<double>(per_state);
}

std::size_t states_within(const Course& course, std::size_t bytes) {
  const auto all = static_cast<double>(bytes);
  const double fixed = bytes_for(course, 0);
  const double states = (all - std::min(all / 2, fixed)) / (bytes_for(course, 1) - fixed);
  return std::max<std::size_t>(2, static_cast<std::size_t>(states));
}

}  // namespace dominomax
