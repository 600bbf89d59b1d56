#include <utility>

#include "partition/schedule/goal.hpp"
#include "partition/schedule/rule.hpp"

namespace dominomax {
namespace {

void take_advice(Goal& goal) {
  const Policy& policy = *goal.policy;
  Advice advice = policy.advise(goal.part->placements());
  goal.aim = advice.aim;
  const bool wanted = policy.methods.construction && policy.finders != Finders::kOff;
  if (wanted && std::ssize(advice.construction) > goal.part->lower())
    goal.part->offer(std::move(advice.construction));
}

void take_free_steps(Goal& goal) {
  if (goal.counting()) goal.count->count_if_plain();
  if (!goal.counting() && goal.part->instance().is_regular() && !std::exchange(goal.advised, true))
    take_advice(goal);
  if (goal.counting() && !goal.count->banned && has_peeled_enough(goal))
    goal.count->leave_out_bans();
}

PriceRequest price_request(const Goal& goal) {
  if (goal.counting()) return {goal.part->instance().is_regular() ? kNoWorth : goal.target() - 1};
  const bool colours = goal.policy->methods.colouring;
  if (goal.part->priced() > Priced::kNot) return {goal.part->lower(), Care::kWorking, colours};
  return {std::max(goal.part->lower(), goal.aim.value_or(kNoWorth)),
          patches_first(goal) ? Care::kWorking : Care::kRough, colours};
}

OrderRequest order_request(const Goal& goal) {
  return {goal.policy->order, goal.counting() ? goal.target() : goal.part->lower() + 1,
          goal.counting(),
          goal.finders_may_succeed() ? std::optional(goal.policy->seed) : std::nullopt};
}

Task find_task(Goal& goal) {
  Effort& effort = goal.part->effort();
  goal.promised_to_finders += goal.last_find;
  return {FindRequest{selection_of(goal.part->incumbent(), goal.part->placements()), goal.target(),
                      effort.attempts++, goal.policy->seed, goal.aim, effort.all.value},
          goal.target(), goal.last_find};
}

RingRequest ring_request(const Goal& goal) {
  const Problem& problem = goal.whole->problem();
  return {ProblemRecord::of(problem),
          problem.model,
          goal.whole->factor(),
          goal.part->effort().ring_attempts.value + goal.count_running<RingRequest>(),
          goal.whole->lower(),
          goal.whole->upper()};
}

Pausing saving_of(const Policy& policy) {
  if (!policy.save) return {};
  return policy.checkpoint_seconds ? Pausing{*policy.checkpoint_seconds}
                                   : Pausing{tuning.checkpoint_seconds, tuning.checkpoint_odds};
}

/// Each failure varies the joins, and for all packings it doubles the work.
Task count_task(Goal& goal, const Symmetry& motion) {
  const Policy& policy = *goal.policy;
  const bool keeps_all = motion.code() == 0;
  const int failures = keeps_all ? goal.part->effort().patch_failures : goal.symmetry_failures;
  CountRequest request{goal.target(), motion,
                       keeps_all ? allowance_of(goal).work(failures) : INFINITY,
                       policy.seed + failures, policy.order.value_or(Order::kNarrowest)};
  if (policy.order && failures % 2 == 0) request.joining = Joining::kShortestEdgeInOrder;
  if (!policy.methods.patchwork) request.joining = Joining::kInOrder;
  request.pausing = saving_of(policy);
  const auto saved = goal.count->paused.value.find(motion.code());
  if (saved != goal.count->paused.value.end()) request.pausing.file = saved->second;
  goal.motions_out.insert(motion.code());
  return {.request = std::move(request), .target = goal.target(), .ranks = 1};
}

Task patch_task(Goal& goal) {
  if (goal.counting()) return count_task(goal, {});
  const int failures = goal.part->effort().patch_failures;
  const Ticks work = std::min(allowance_of(goal).work(failures), tuning.most_patch_work);
  return {PatchRequest{goal.target(), work, goal.policy->seed + failures}, goal.target()};
}

Task sweep_task(Goal& goal) {
  const Policy& policy = *goal.policy;

  SweepLedger& sweep = goal.part->sweep(goal.target(), policy.rules, policy.methods.outline);
  const int index = sweep.lease();
  const std::vector<UnitEntry>& units = sweep.units();
  SweepRequest request{.target = goal.target(),
                       .rules = sweep.rules(),
                       .banned = sweep.bans().placements,
                       .counting = goal.sweep_counts(),
                       .clues = sweep.clues(),
                       .states = units[index].states,
                       .ancestors = {},
                       .keep_proof = policy.save,
                       .turn = turn_of(goal),
                       .saving = saving_of(policy)};

  for (int i = index; request.states.files.empty() && units[i].parent >= 0; i = units[i].parent)
    request.ancestors.push_back({units[units[i].parent].proof.name, units[i].states.range});
  std::ranges::reverse(request.ancestors);
  return {std::move(request),       goal.target(), turn_of(goal), index, sweep.epoch(),
          units[index].states.ranks};
}

Task task_for(Goal& goal, Step step) {
  switch (step) {
    case Step::kPrice:
      return {price_request(goal), goal.target()};
    case Step::kOrder:
      return {order_request(goal), goal.target()};
    case Step::kPeel:
      return {PeelRequest{goal.part->peeling(goal.target())}, goal.target()};
    case Step::kRing:
      return {ring_request(goal), goal.target()};
    case Step::kPatch:
      return patch_task(goal);
    case Step::kSymmetry:
      return count_task(goal, motions_for_patchwork(goal).front());
    case Step::kFind:
      return find_task(goal);
    case Step::kSweep:
      break;
  }
  return sweep_task(goal);
}

}  // namespace

std::optional<Task> begin_task(Goal& goal, bool spare) {
  if (goal.finished()) return std::nullopt;
  take_free_steps(goal);
  // Any other task is soon over.
  const bool is_busy = goal.is_running<SweepRequest>() || goal.is_running<PeelRequest>() ||
                       goal.is_running<PatchRequest>();
  if (goal.finished() || (spare && !(goal.has_finders() && is_busy))) return std::nullopt;
  const std::optional<Step> step = spare ? Step::kFind : next_step(goal);
  if (!step) return std::nullopt;
  Task task = task_for(goal, *step);
  goal.running.insert(task.request.index());
  goal.served += task.charge;
  return task;
}

}  // namespace dominomax
