#include <algorithm>
#include <utility>

#include "common/clock.hpp"
#include "partition/work/unit_files.hpp"
#include "partition/work/work.hpp"

namespace dominomax {
namespace {

/// Links in a trail count through a team's whole layer, in 32 bits.
constexpr std::size_t kMostInTeam = std::size_t{1} << 31U;

/// One member's share in a unit: it reads the states, sweeps, and writes down what is left.
class SweepTask {
 public:
  SweepTask(const SweepRequest& request, const TaskContext& context)
      : request_(&request),
        context_(&context),
        team_(&context.team),
        costs_(&context.report.costs),
        course_(context.pricing().course(request.target, request.rules, request.banned,
                                         request.counting)),
        surveyor_(context.surveyor(request.survey)),
        max_states_(
            std::min({context.settings.max_states, states_within(course_, context.free_memory()),
                      kMostInTeam / team_->size()})),
        room_(team_->sum(max_states_)),
        files_(request, course_, context, max_states_) {}

  std::optional<SweepOutcome> run() {
    const Stopwatch reading;
    const SavedStates& states = request_->states;
    if (states.size > room_ && !states.files.empty() && deal_out()) return close();
    std::optional<Unit> unit = states.files.empty() ? files_.remake() : files_.load();
    costs_->state_file_seconds = reading.seconds();
    if (!unit) return std::nullopt;

    using End = SweepResult::End;
    const int start = unit->layer.position;
    SweepResult result = sweep_for_a_while(*unit);
    const bool has_moved = unit->layer.position > start;
    if (result.end == End::kFound && !request_->counting)
      return PackingFound{std::move(result.packing)};
    if (team_->any(context_->control.discard) || (result.end == End::kPaused && !has_moved))
      return std::nullopt;

    files_.add_proof(std::move(result.log), unit->layer.position, closed_);
    closed_.count = std::move(result.count);
    // While ranks are idle, a full layer goes to a larger team, which loses no merges.
    const bool can_grow = team_->any(context_->control.regroup) && has_moved;
    if (result.end == End::kPaused || result.end == End::kFull)
      hand_back(*unit, result.end == End::kFull && !can_grow);
    return close();
  }

 private:
  [[nodiscard]] std::size_t least_to_share() const {
    return std::min(tuning::kLeastToShare, room_ / team_->size() / tuning::kShareFromOdds);
  }

  SweepResult sweep_for_a_while(Unit& unit) {
    TaskControl& control = context_->control;
    const Stopwatch watch;
    const auto should_pause = [&](const Layer& layer, std::int64_t states) {
      control.position = layer.position;
      control.states = states;
      const bool regroups = control.regroup && layer.size() >= least_to_share() &&
                            watch.seconds() > tuning::kLeastStay * costs_->state_file_seconds;
      return regroups || watch.seconds() > request_->seconds;
    };
    const auto keep = [&](PruningLog log, int end) {
      files_.add_proof(std::move(log), end, closed_);
    };
    SweepResult result =
        sweep(course_, unit,
              {max_states_, context_->settings.repricing_effort, should_pause, keep, surveyor_},
              context_->stop(), *team_);
    costs_->states = result.states;
    costs_->peak = {result.largest, result.fullest, team_->size()};
    return result;
  }

  /// Each split loses merges, so a layer of `size` states is cut into as few ranges as will fit.
  [[nodiscard]] std::size_t ranges_needed(std::size_t size) const {
    return std::max<std::size_t>(2, tuning::kHeadroom * size / room_);
  }

  void open_children(const Layer& sample, std::size_t count) {
    for (KeyRange& range : ranges_for(sample, count, *team_))
      closed_.children.push_back({std::move(range), {}, sample.position, 0});
  }

  /// Splits a unit that is too large for this team, one file at a time. False if it cannot be.
  bool deal_out() {
    open_children(files_.load(1).layer, ranges_needed(request_->states.size));
    if (closed_.children.size() < 2) {
      closed_.children.clear();
      return false;
    }
    files_.read_each([&](const Unit& unit) { files_.add_states(unit, closed_); });
    files_.add_proof({}, request_->states.position, closed_);
    return true;
  }

  void hand_back(Unit& unit, bool split) {
    const Stopwatch writing;
    open_children(unit.layer, split ? ranges_needed(team_->sum(unit.layer.size())) : 1);
    if (team_->size() > 1) unit.trail = unit.trail.leading_to(unit.layer, *team_);
    files_.add_states(unit, closed_);
    costs_->state_file_seconds += writing.seconds();
  }

  /// A discard cuts the writing short, so the children may then lack states.
  std::optional<SweepOutcome> close() {
    if (team_->any(context_->control.discard)) return std::nullopt;
    for (SavedStates& child : closed_.children) {
      child.size = team_->sum(child.size);
      if (child.size >= least_to_share())
        child.ranks = static_cast<int>(1 + tuning::kHeadroom * child.size * team_->size() / room_);
    }
    return std::move(closed_);
  }

  const SweepRequest* request_;
  const TaskContext* context_;
  Team* team_;
  Costs* costs_;
  Course course_;
  Surveyor* surveyor_;
  std::size_t max_states_;
  std::size_t room_;  ///< In states, on the whole team.
  UnitFiles files_;
  UnitClosed closed_;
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
