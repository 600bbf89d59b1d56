#include <stdexcept>
#include <utility>

#include "common/invariant.hpp"
#include "partition/schedule/goal.hpp"

namespace dominomax {
namespace {

// Each `record` enters one kind of outcome.

void record(Goal& /*goal*/, const Task& /*task*/, const Recalled& /*outcome*/) {}
void record(Goal& /*goal*/, const Task& /*task*/, const Failed& /*outcome*/) {}

void record(Goal& goal, const Task& /*task*/, PriceOutcome outcome) {
  // Prices that were cut short are taken only for want of any.
  if (goal.finished() || outcome.priced < goal.part->priced()) return;
  goal.part->set_prices(goal.part->pricing().order, std::move(outcome.values), outcome.priced);
}

void record(Goal& goal, const Task& /*task*/, OrderOutcome outcome) {
  if (goal.finished()) return;
  goal.part->set_prices(outcome.order, std::move(outcome.values), Priced::kInOrder);
  if (goal.counting()) return;
  goal.likely_upper = outcome.likely_upper;
  goal.part->offer(std::move(outcome.packing));
}

void record(Goal& goal, const Task& /*task*/, FindOutcome outcome) {
  goal.part->offer(std::move(outcome.packing));
}

void record(Goal& goal, const Task& /*task*/, PeelOutcome outcome) {
  invariant(!goal.counting() || !outcome.peeling.refuted, "peeling refutes no packing that exists");
  goal.part->set_peeling(std::move(outcome.peeling), outcome.bound);
}

void record(Goal& goal, const Task& /*task*/, PatchOutcome outcome) {
  goal.part->effort().patch_attempts += outcome.too_large ? 1 : 0;
  if (goal.counting()) {
    if (outcome.too_large) goal.count->paused.value.erase(0);
    if (!outcome.paused.empty()) goal.count->paused.value[0] = std::move(outcome.paused);
    if (outcome.counted) goal.count->enter(0, std::move(*outcome.counted));
    return;
  }
  goal.part->effort().attempts += outcome.finder_attempts;
  if (outcome.refutation && outcome.refutation->target <= goal.part->upper())
    goal.part->set_patching(std::move(*outcome.refutation));
  goal.part->offer(std::move(outcome.packing));
}

void record(Goal& goal, const Task& task, SymmetryOutcome outcome) {
  const int motion = std::get<SymmetryRequest>(task.request).motion.code();
  if (!outcome.paused.empty()) {
    goal.count->paused.value[motion] = std::move(outcome.paused);
    return;
  }
  goal.count->paused.value.erase(motion);
  if (!outcome.counted && ++goal.symmetry_failures >= tuning::kMostSymmetryFailures)
    throw std::runtime_error(
        "the count up to symmetry needs more --memory. The work so far is saved");
  if (outcome.counted) goal.count->enter(motion, std::move(*outcome.counted));
}

void record(Goal& goal, const Task& /*task*/, SweepOutcome outcome) {
  if (auto* found = std::get_if<PackingFound>(&outcome))
    goal.part->offer(std::move(found->packing));
}

/// A unit that is not closed waits again. So does one that has found a packing: it has refuted
/// nothing, and the packing makes its sweep moot.
void return_unit(Goal& goal, const Task& task, Report& report) {
  SweepLedger& sweep = goal.part->sweep(task.target, {});
  Outcome& outcome = report.outcome;
  if (auto* closed = sweep_outcome<UnitClosed>(outcome)) {
    sweep.history().add(report.costs.profile, report.costs.core_seconds);
    sweep.close(task.unit, std::move(closed->proofs), std::move(closed->children),
                std::move(closed->count));
    if (goal.counting() && sweep.complete()) goal.count->end_sweep();
    return;
  }
  if (const auto* found = sweep_outcome<ClueFound>(outcome)) return sweep.follow(found->clue);
  sweep.release(task.unit);
  if (sweep_outcome<FilesDamaged>(outcome) != nullptr) sweep.forget_states(task.unit);
}

void add_costs(Goal& goal, const Task& task, const Report& report) {
  const double seconds = report.costs.seconds;
  Effort& effort = goal.part->effort();
  goal.seconds += seconds - task.charge;
  effort.core_seconds += report.costs.core_seconds;
  effort.states += report.costs.states;
  if (task.is<PeelRequest>()) effort.peel_seconds += seconds;
  if (task.is<SweepRequest>()) {
    effort.sweep_seconds += seconds;
    goal.sweep_seconds += seconds;
  }
  if (task.is<FindRequest>()) {
    if (effort.find_seconds == 0) goal.first_find_seconds = seconds;
    effort.find_seconds += seconds;
    goal.find_seconds_promised -= task.charge;
  }
  const auto* found = std::get_if<FindOutcome>(&report.outcome);
  if (found != nullptr && !found->cut_short) goal.last_find_seconds = seconds;
  // A patchwork that succeeds has gained its time.
  const auto* patched = std::get_if<PatchOutcome>(&report.outcome);
  if (patched != nullptr && patched->too_large) effort.patch_seconds += seconds;
  if (patched != nullptr && patched->finder_attempts > 0) effort.find_seconds += seconds;
}

}  // namespace

bool is_moot(const Goal& goal, const Task& task) {
  if (task.is<SweepRequest>()) {
    const auto sweep = goal.part->sweeps().find(task.target);
    return sweep == goal.part->sweeps().end() || sweep->second.epoch() != task.epoch ||
           std::get<SweepRequest>(task.request).counting != goal.sweep_counts();
  }
  const bool aimed = task.is<PeelRequest>() || task.is<PatchRequest>();
  return goal.finished() || (aimed && task.target != goal.target());
}

void carry_on(Goal& goal, Task& task, Report report, bool moot) {
  add_costs(goal, task, report);
  task.charge = 0;
  if (moot) return;
  const UnitClosed* closed = sweep_outcome<UnitClosed>(report.outcome);
  invariant(closed != nullptr && closed->children.size() == 1, "a checkpoint has one child");
  return_unit(goal, task, report);
  task.unit = goal.part->sweep(task.target, {}).lease();
}

void end_task(Goal& goal, const Task& task, Report report, bool moot) {
  const auto running = goal.running.find(task.request.index());
  invariant(running != goal.running.end(), "a task ends once");
  goal.running.erase(running);
  if (const auto* request = std::get_if<SymmetryRequest>(&task.request))
    goal.motions_out.erase(request->motion.code());
  add_costs(goal, task, report);
  if (task.is<SweepRequest>() && !moot) return_unit(goal, task, report);
  std::visit([&](auto& outcome) { record(goal, task, std::move(outcome)); }, report.outcome);
}

}  // namespace dominomax
