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
  if (outcome.colouring) goal.part->set_colouring(std::move(*outcome.colouring));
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

void record(Goal& goal, const Task& /*task*/, RingOutcome outcome) {
  if (outcome.proof && outcome.proof->bound < goal.part->upper())
    goal.part->set_ring(std::move(*outcome.proof));
  goal.part->offer(std::move(outcome.packing));
  if (outcome.cut_short) return;
  ++goal.part->effort().ring_attempts.value;
  if (outcome.is_last) goal.whole = nullptr;
}

void record(Goal& goal, const Task& /*task*/, PatchOutcome outcome) {
  if (outcome.refutation && outcome.refutation->target <= goal.part->upper())
    goal.part->set_patching(std::move(*outcome.refutation));
  if (outcome.packing) goal.part->offer(std::move(*outcome.packing));
}

void record(Goal& goal, const Task& task, CountOutcome outcome) {
  const int motion = std::get<CountRequest>(task.request).motion.code();
  if (!outcome.paused.empty()) {
    goal.count->paused.value[motion] = std::move(outcome.paused);
    return;
  }
  goal.count->paused.value.erase(motion);
  if (outcome.counted) return goal.count->enter(motion, std::move(*outcome.counted));
  if (motion != 0 && ++goal.symmetry_failures >= tuning.most_symmetry_failures)
    throw std::runtime_error(
        "the count up to symmetry needs more --memory. The work so far is saved");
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
    sweep.close(task.unit, std::move(*closed));
    if (goal.counting() && sweep.complete()) goal.count->end_sweep();
    return;
  }
  if (const auto* found = sweep_outcome<ClueFound>(outcome)) return sweep.follow(found->clue);
  if (sweep_outcome<FilesDamaged>(outcome) != nullptr) sweep.forget_states(task.unit);
  sweep.release(task.unit);
}

void add_costs(Goal& goal, const Task& task, const Report& report) {
  const Ticks ticks = report.costs.ticks;
  Effort& effort = goal.part->effort();
  goal.served += ticks - task.charge;
  effort.all.value += ticks;
  effort.core_seconds += report.costs.core_seconds;
  effort.states += report.costs.states;
  if (task.is<PeelRequest>()) effort.peel += ticks;
  if (task.is<SweepRequest>()) effort.sweep += ticks;
  if (const auto* ring = std::get_if<RingOutcome>(&report.outcome);
      ring != nullptr && !ring->cut_short)
    effort.ring.value += ring->proof || !ring->packing.empty() ? ticks : ticks / tuning.ring_share;
  if (task.is<FindRequest>()) {
    if (effort.find == 0) goal.first_find = ticks;
    effort.find += ticks;
    goal.promised_to_finders -= task.charge;
  }
  const auto* found = std::get_if<FindOutcome>(&report.outcome);
  if (found != nullptr && !found->cut_short) goal.last_find = ticks;
  if (!is_too_large(report.outcome) || (goal.counting() && goal.count->all())) return;
  effort.patch += ticks;
  ++effort.patch_failures;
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
  UnitClosed* closed = sweep_outcome<UnitClosed>(report.outcome);
  invariant(closed != nullptr && closed->children.size() == 1, "a checkpoint has one child");
  SweepLedger& sweep = goal.part->sweep(task.target, {});
  sweep.history().add(report.costs.profile, report.costs.core_seconds);
  sweep.draft(task.unit, std::move(*closed));
}

void end_task(Goal& goal, const Task& task, Report report, bool moot) {
  const auto running = goal.running.find(task.request.index());
  invariant(running != goal.running.end(), "a task ends once");
  goal.running.erase(running);
  if (const auto* request = std::get_if<CountRequest>(&task.request))
    goal.motions_out.erase(request->motion.code());
  add_costs(goal, task, report);
  if (task.is<SweepRequest>() && !moot) return_unit(goal, task, report);
  std::visit([&](auto& outcome) { record(goal, task, std::move(outcome)); }, report.outcome);
}

}  // namespace dominomax
