#include <algorithm>
#include <cmath>
#include <utility>

#include "common/clock.hpp"
#include "partition/storage/spill_file.hpp"
#include "partition/work/save_timer.hpp"
#include "partition/work/unit_files.hpp"
#include "partition/work/work.hpp"
#include "search/bounds/bounds.hpp"

namespace dominomax {
namespace {

Storage storage_for(const SweepSetup& setup, const TaskContext& context) {
  const Path& scratch = context.settings.scratch;
  return {states_within(setup, context.free_memory()),
          [directory = scratch.empty() ? Path(context.assignment.directory) : scratch,
           control = &context.control] {
            return spill_file(directory, [control] { control->note_movement(); });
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
        setup_(context.pricing().setup(request.target, request.rules, request.banned,
                                       request.counting, request.clues)),
        windows_(&context.windows()),
        storage_(storage_for(setup_, context)),
        max_states_(context.settings.max_states),
        team_limit_(team_->sum(std::min(max_states_, SIZE_MAX / team_->size()))),
        easy_load_(team_->most(std::min(max_states_, storage_.in_memory))),
        files_(request, setup_, context, storage_) {}

  std::optional<SweepOutcome> run() {
    const Stopwatch reading;
    const SavedStates& states = request_->states;
    if (states.size > team_limit_ && !states.files.empty() && deal_out())
      return close(std::move(closed_));
    std::optional<StoredLayer> unit =
        states.files.empty() ? files_.remake(*windows_) : files_.load();
    costs_->state_file_seconds = loading_seconds_ = reading.seconds();
    if (!unit) return std::nullopt;

    using End = SweepResult::End;
    const int start = unit->position();
    if (start == 0) windows_->foresee();
    SweepResult result = sweep_for_a_while(*unit);
    const bool has_moved = unit->position() > start;
    if (result.clue) return ClueFound{*result.clue};
    if (result.end == End::kFound && !setup_.counting())
      return PackingFound{context_->packing(result.packing)};
    // A run that must stop has no time to write its last checkpoint again.
    const bool has_news = unit->position() > saved_at_.value_or(start);
    if (team_->any(context_->control.discard) || (result.end == End::kPaused && !has_news))
      return std::nullopt;

    files_.add_proof(result.log, unit->position(), closed_);
    closed_.count = std::move(result.count);
    // While ranks are idle, a full layer goes to a larger team, which loses no merges.
    const bool can_grow = team_->any(context_->control.regroup) && has_moved;
    if (result.end == End::kPaused || result.end == End::kFull)
      hand_back(*unit, result.end == End::kFull && !can_grow, closed_);
    return close(std::move(closed_));
  }

 private:
  /// A smaller layer would spend more on trips than it gains. One that fills a rank has no choice.
  [[nodiscard]] std::size_t least_to_share() const {
    const double trip = context_->settings.trip_seconds;
    const bool is_young = team_->size() == 1 && trip > tuning.slow_trip &&
                          context_->assignment.swept + context_->meter.ticks() < tuning.head_start;
    const std::size_t for_network =
        is_young ? SIZE_MAX : static_cast<std::size_t>(trip * tuning.states_for_trip_second);
    return std::min(std::max(tuning.least_to_share, for_network), easy_load_ / tuning.memory_odds);
  }

  /// Whether its turn is over, or other ranks can join in.
  [[nodiscard]] bool hands_back(std::size_t size, Ticks ticks) const {
    const Ticks turn =
        std::max(std::min(request_->turn, tuning.long_turn), request_->turn / team_->size());
    const auto loaded = static_cast<Ticks>(request_->states.size) / team_->size();
    return ticks > turn || (context_->control.regroup && size >= least_to_share() &&
                            ticks > tuning.least_stay * loaded);
  }

  SweepResult sweep_for_a_while(StoredLayer& unit) {
    TaskControl& control = context_->control;
    const Stopwatch watch;
    SaveTimer timer(request_->saving, request_->keep_proof
                                          ? context_->assignment.seconds_left - age_.seconds()
                                          : INFINITY);
    timer.note_files(0, loading_seconds_, unit.size());
    std::size_t size = 0;
    const int start = unit.position();
    // Without one whole stage, a start that is short beside the loading would gain nothing.
    const Meter meter(context_->meter, [&] {
      return context_->meter.stopped() && (unit.position() > start || control.discard ||
                                           watch.seconds() > tuning.first_stage_seconds);
    });
    const auto after = [&](const StageProgress& progress) {
      control.position = progress.position;
      control.states = progress.states - states_handed_in_;
      size = progress.size;
      if (hands_back(size, meter.ticks())) return AfterStage::kPause;
      return timer.is_due(watch.seconds(), size) ? AfterStage::kSave : AfterStage::kGoOn;
    };
    const auto timed_save = [&](const StoredLayer& layer, const PruningLog& log) {
      const Stopwatch writing;
      save(layer, log);
      timer.note_files(watch.seconds(), writing.seconds(), size);
    };
    const SweepSettings settings{
        .bounds = usual_bounds(windows_),
        .effort = context_->settings.effort,
        .max_states = max_states_,
        .storage = storage_,
        .after = after,
        .keep_log = [&](const PruningLog& log, int end) { files_.add_proof(log, end, closed_); },
        .save = timed_save,
        .profile = team_->member() == 0 ? &costs_->profile : nullptr,
        .known = context_->known_for(request_->target)};
    SweepResult result = sweep(setup_, unit, settings, meter, *team_);
    costs_->states = result.states - states_handed_in_;
    costs_->stages = result.stages;
    costs_->peak = {result.largest, result.fullest, team_->size()};
    return result;
  }

  /// A checkpoint says how the unit would close here, and the task goes on as if it had made none.
  void save(const StoredLayer& unit, const PruningLog& log) {
    UnitClosed draft = closed_;
    files_.add_proof(log, unit.position(), draft, true);
    hand_back(unit, false, draft);
    if (std::optional<SweepOutcome> outcome = close(std::move(draft))) {
      costs_->states = context_->control.states.exchange(0);
      states_handed_in_ += costs_->states;
      context_->hand_in(std::move(*outcome));
    }
    saved_at_ = unit.position();
  }

  /// Each split loses merges, so a layer of `size` states is cut into as few ranges as will fit.
  [[nodiscard]] std::size_t ranges_needed(std::size_t size, int position) const {
    if (position == setup_.end())
      return std::clamp<std::size_t>(2 * size / tuning.most_in_middle / team_->size(), 2,
                                     tuning.most_middle_units);
    return std::max<std::size_t>(2, tuning.headroom * size / team_limit_);
  }

  void open_children(const StoredLayer& sample, std::size_t count, UnitClosed& closed) {
    for (KeyRange& range : sample.even_ranges(count, *team_))
      closed.children.push_back({std::move(range), {}, sample.position(), 0});
  }

  /// Splits a unit that is too large for this team, one file at a time. False if it cannot be.
  bool deal_out() {
    open_children(files_.load(1), ranges_needed(request_->states.size, request_->states.position),
                  closed_);
    if (closed_.children.size() < 2) {
      closed_.children.clear();
      return false;
    }
    files_.read_each([&](Layer some) { files_.add_states(StoredLayer(std::move(some)), closed_); });
    files_.add_proof({}, request_->states.position, closed_);
    return true;
  }

  void hand_back(const StoredLayer& unit, bool split, UnitClosed& closed) {
    const Stopwatch writing;
    open_children(unit, split ? ranges_needed(team_->sum(unit.size()), unit.position()) : 1,
                  closed);
    files_.add_states(unit, closed);
    costs_->state_file_seconds += writing.seconds();
  }

  /// A discard cuts the writing short, so the children may then lack states.
  std::optional<SweepOutcome> close(UnitClosed closed) {
    if (team_->any(context_->control.discard)) return std::nullopt;
    for (SavedStates& child : closed.children) {
      child.size = team_->sum(child.size);
      if (child.size >= least_to_share())
        child.ranks = static_cast<int>(1 + tuning.headroom * child.size / easy_load_);
    }
    return closed;
  }

  const SweepRequest* request_;
  const TaskContext* context_;
  Team* team_;
  Costs* costs_;
  SweepSetup setup_;
  Windows* windows_;
  Storage storage_;
  std::size_t max_states_;
  std::size_t team_limit_;  ///< The sum of that over the members.
  std::size_t easy_load_;   ///< What a member holds with no spill and no split.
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
