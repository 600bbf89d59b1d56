#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>

#include "common/clock.hpp"
#include "partition/storage/file_shelf.hpp"
#include "partition/work/save_timer.hpp"
#include "partition/work/unit_files.hpp"
#include "partition/work/work.hpp"

namespace dominomax {
namespace {

Room room_for(const Course& course, const TaskContext& context) {
  const Path& scratch = context.settings.scratch;
  const std::size_t doublings =
      std::max(course.clues().size(), tuning::kUsualClues) - tuning::kUsualClues;
  return {states_within(course, context.free_memory()) << doublings,
          [directory = scratch.empty() ? Path(context.assignment.directory) : scratch] {
            return file_shelf(directory);
          }};
}

/// One member's share in a unit: it reads the states, sweeps, and writes down what is left.
class SweepTask {
 public:
  SweepTask(const SweepRequest& request, const TaskContext& context)
      : request_(&request),
        context_(&context),
        team_(&context.team),
        costs_(&context.report.costs),
        course_(context.pricing().course(request.target, request.rules, request.banned,
                                         request.counting, request.clues)),
        surveyor_(context.surveyor(request.survey)),
        room_(room_for(course_, context)),
        max_states_(context.settings.max_states),
        team_limit_(team_->sum(std::min(max_states_, SIZE_MAX / team_->size()))),
        easy_load_(team_->most(std::min(max_states_, room_.in_memory))),
        files_(request, course_, context, room_) {}

  std::optional<SweepOutcome> run() {
    const Stopwatch reading;
    const SavedStates& states = request_->states;
    if (states.size > team_limit_ && !states.files.empty() && deal_out()) return close();
    std::optional<Unit> unit = states.files.empty() ? files_.remake() : files_.load();
    costs_->state_file_seconds = loading_seconds_ = reading.seconds();
    if (!unit) return std::nullopt;

    using End = SweepResult::End;
    const int start = unit->pile.position();
    SweepResult result = sweep_for_a_while(*unit);
    const bool has_moved = unit->pile.position() > start;
    if (result.clue) return ClueFound{*result.clue};
    if (result.end == End::kFound && !course_.counting())
      return PackingFound{std::move(result.packing)};
    const bool has_news = unit->pile.position() > saved_at_.value_or(start);
    if (team_->any(context_->control.discard) || (result.end == End::kPaused && !has_news))
      return std::nullopt;

    files_.add_proof(std::move(result.log), unit->pile.position(), closed_);
    closed_.count = std::move(result.count);
    // While ranks are idle, a full layer goes to a larger team, which loses no merges.
    const bool can_grow = team_->any(context_->control.regroup) && has_moved;
    if (result.end == End::kPaused || result.end == End::kFull)
      hand_back(*unit, result.end == End::kFull && !can_grow);
    return close();
  }

 private:
  /// A smaller layer would spend more on trips than it gains. One that fills a rank has no choice.
  [[nodiscard]] std::size_t least_to_share() const {
    if (!course_.clues().empty()) return tuning::kLeastToShareWithClue;
    const double trip = context_->settings.trip_seconds;
    const double wait = trip > tuning::kSlowTrip ? std::max(tuning::kSecondsBeforeSlowSharing,
                                                            tuning::kTripsBeforeSharing * trip)
                                                 : 0;
    const bool is_young = team_->size() == 1 && request_->rank_seconds + age_.seconds() < wait;
    const std::size_t for_network =
        is_young ? SIZE_MAX : static_cast<std::size_t>(trip * tuning::kStatesPerTripSecond);
    return std::min(std::max(tuning::kLeastToShare, for_network),
                    easy_load_ / tuning::kShareFromOdds);
  }

  [[nodiscard]] bool regroups(const Glance& glance, double seconds) const {
    return context_->control.regroup && glance.size >= least_to_share() &&
           seconds > tuning::kLeastStay * loading_seconds_;
  }

  /// A task's slice and its checkpoints are timed from here.
  [[nodiscard]] SaveTimer timer_for(const Unit& unit) const {
    const double slice = std::max(request_->seconds, request_->rank_seconds / team_->size());
    const double left = context_->assignment.seconds_left - age_.seconds();
    SaveTimer timer(request_->saving, slice, request_->keep_proof ? left : INFINITY);
    timer.note_files(0, loading_seconds_, unit.pile.size());
    return timer;
  }

  SweepResult sweep_for_a_while(Unit& unit) {
    TaskControl& control = context_->control;
    const Stopwatch watch;
    SaveTimer timer = timer_for(unit);
    std::size_t size = 0;
    std::atomic<bool> has_moved = false;
    const auto wish = [&](const Glance& glance) {
      has_moved = true;
      control.position = glance.position;
      control.states = glance.states - states_handed_in_;
      size = glance.size;
      return regroups(glance, watch.seconds()) ? Wish::kPause : timer.wish(watch.seconds(), size);
    };
    const auto timed_save = [&](const Unit& now) {
      const Stopwatch writing;
      save(now);
      timer.note_files(watch.seconds(), writing.seconds(), size);
    };
    // Without one whole stage, a start that is short beside the loading would gain nothing.
    const auto stop = [&, recalled = context_->stop()] {
      return recalled() &&
             (has_moved || control.discard || watch.seconds() > tuning::kSecondsForFirstStage);
    };
    const auto keep_log = [&](PruningLog log, int end) {
      files_.add_proof(std::move(log), end, closed_);
    };
    SweepResult result =
        sweep(course_, unit,
              {max_states_, context_->settings.repricing_effort, wish, keep_log, timed_save,
               surveyor_, room_, nullptr, team_->member() == 0 ? &costs_->profile : nullptr},
              stop, *team_);
    costs_->states = result.states - states_handed_in_;
    costs_->stages = result.stages;
    costs_->peak = {result.largest, result.fullest, team_->size()};
    return result;
  }

  /// A checkpoint: the unit closes with one child, and this task goes on with that.
  void save(const Unit& unit) {
    hand_back(unit, false);
    if (std::optional<SweepOutcome> outcome = close()) {
      costs_->states = context_->control.states.exchange(0);
      states_handed_in_ += costs_->states;
      context_->hand_in(std::move(*outcome));
    }
    saved_at_ = unit.pile.position();
  }

  /// Each split loses merges, so a layer of `size` states is cut into as few ranges as will fit.
  [[nodiscard]] std::size_t ranges_needed(std::size_t size, int position) const {
    if (position == course_.end())
      return std::clamp<std::size_t>(2 * size / tuning::kMostInBand / team_->size(), 2,
                                     tuning::kMostBandUnits);
    return std::max<std::size_t>(2, tuning::kHeadroom * size / team_limit_);
  }

  void open_children(const Pile& sample, std::size_t count) {
    for (KeyRange& range : ranges_for(sample, count, *team_))
      closed_.children.push_back({std::move(range), {}, sample.position(), 0});
  }

  /// Splits a unit that is too large for this team, one file at a time. False if it cannot be.
  bool deal_out() {
    open_children(files_.load(1).pile,
                  ranges_needed(request_->states.size, request_->states.position));
    if (closed_.children.size() < 2) {
      closed_.children.clear();
      return false;
    }
    files_.read_each([&](const Unit& unit) { files_.add_states(unit, closed_); });
    files_.add_proof({}, request_->states.position, closed_);
    return true;
  }

  void hand_back(const Unit& unit, bool split) {
    const Stopwatch writing;
    open_children(unit.pile,
                  split ? ranges_needed(team_->sum(unit.pile.size()), unit.pile.position()) : 1);
    files_.add_states(unit, closed_);
    costs_->state_file_seconds += writing.seconds();
  }

  /// A discard cuts the writing short, so the children may then lack states.
  std::optional<SweepOutcome> close() {
    UnitClosed closed = std::exchange(closed_, {});
    if (team_->any(context_->control.discard)) return std::nullopt;
    for (SavedStates& child : closed.children) {
      child.size = team_->sum(child.size);
      if (child.size >= least_to_share())
        child.ranks = static_cast<int>(1 + tuning::kHeadroom * child.size / easy_load_);
    }
    return closed;
  }

  const SweepRequest* request_;
  const TaskContext* context_;
  Team* team_;
  Costs* costs_;
  Course course_;
  Surveyor* surveyor_;
  Room room_;
  std::size_t max_states_;
  std::size_t team_limit_;  ///< The sum of that over the members.
  std::size_t easy_load_;   ///< What a member holds with no shelf and no split.
  UnitFiles files_;
  UnitClosed closed_;

  Stopwatch age_;
  double loading_seconds_ = 0;
  std::optional<int> saved_at_;
  std::int64_t states_handed_in_ = 0;
};

}  // namespace

std::optional<SweepOutcome> run(const SweepRequest& request, const TaskContext& context) {
  try {
    return SweepTask(request, context).run();
  } catch (const UnreadableUnit& error) {
    const std::string cause = error.what();
    return cause.empty() ? std::nullopt : std::optional<SweepOutcome>(FilesDamaged{cause});
  }
}

}  // namespace dominomax
