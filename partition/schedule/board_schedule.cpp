#include "partition/schedule/board_schedule.hpp"

#include <algorithm>

#include "formulas/one_board.hpp"
#include "partition/schedule/rule.hpp"

namespace dominomax {
namespace {

/// Less counts as nothing, so easy work is done in order.
Ticks served_of(const Goal* goal) { return std::max(tuning.head_start, goal->served); }

/// Whether a later run need not repeat the task. A finder's attempt counts only where finding is
/// all.
bool is_gain(const Outcome& outcome, const Policy& policy) {
  if (const auto* found = std::get_if<FindOutcome>(&outcome))
    return !found->cut_short && policy.finders == Finders::kOnly;
  if (const auto* ring = std::get_if<RingOutcome>(&outcome))
    return !ring->cut_short || ring->proof || !ring->packing.empty();
  if (const auto* priced = std::get_if<PriceOutcome>(&outcome))
    return priced->priced > Priced::kNot;
  return !is_too_large(outcome) && !std::holds_alternative<Recalled>(outcome) &&
         !std::holds_alternative<Failed>(outcome) &&
         sweep_outcome<FilesDamaged>(outcome) == nullptr;
}

}  // namespace

BoardSchedule::BoardSchedule(const Policy& policy, Ledger ledger, std::optional<int> assumed_upper)
    : policy_(&policy), assumes_paper_(assumed_upper.has_value()), ledger_(std::move(ledger)) {
  for (PartLedger& part : ledger_.parts())
    maxima_.push_back({.policy = policy_, .part = &part, .assumed_upper = assumed_upper});
  if (policy.methods.ring && maxima_.size() == 1 && formulas::suits_ring(ledger_.problem()))
    maxima_.front().whole = &ledger_;
  settle();
}

void BoardSchedule::offer(const Packing& packing) {
  if (packing.empty() || ledger_.problem().model.worth_of(packing) <= ledger_.lower()) return;
  ledger_.offer(packing);
  ++changes_;
  settle();
}

Result BoardSchedule::result() const {
  Result result = ledger_.result(assumes_paper_, false);
  if (!finished_) result.count.reset();
  return result;
}

void BoardSchedule::begin_counting() {
  Rules rules = policy_->rules;
  rules.mirror = rules.dominance = true;
  rules.period = kStage;
  CountLedger& count = ledger_.count_by(
      {policy_->order, rules, policy_->methods.outline, policy_->methods.patchwork});
  count_policy_ = *policy_;
  count_policy_.order = count.method().order;
  count_policy_.rules = count.method().rules;
  count_policy_.methods.outline = count.method().outline;
  count_policy_.methods.patchwork = count.method().patchwork;
  for (PartCount& part : count.parts()) counts_.push_back({&count_policy_, &part.work, &part});
}

void BoardSchedule::settle() {
  const std::pair before(ledger_.lower(), ledger_.upper());
  ledger_.settle();
  if (before != std::pair(ledger_.lower(), ledger_.upper())) {
    ++changes_;
    ++gains_;
  }
  if (is_counting() && counts_.empty()) begin_counting();
  finished_ = is_counting() ? std::ranges::all_of(counts_, &Goal::finished)
                            : ledger_.status(assumes_paper_) != Status::kOpen;
}

Ticks BoardSchedule::served() const {
  Ticks ticks = 0;
  for (const Goal& goal : maxima_) ticks += goal.served;
  return std::max(tuning.head_start, ticks) *
         (std::ranges::any_of(maxima_, is_long_shot) ? tuning.long_shot_odds : 1);
}

bool BoardSchedule::has_waiting_unit() const {
  return !finished_ &&
         std::ranges::any_of(is_counting() ? counts_ : maxima_, dominomax::has_waiting_unit);
}

std::optional<std::pair<Goal*, Task>> BoardSchedule::begin(bool spare) {
  const bool was_counting = is_counting();
  std::vector<Goal*> open;
  for (Goal& goal : was_counting ? counts_ : maxima_) {
    if (!goal.finished()) open.push_back(&goal);
  }
  std::ranges::stable_sort(open, {}, served_of);
  for (Goal* goal : open) {
    const int before = goal->part->lower();
    std::optional<Task> task = begin_task(*goal, spare);
    // A construction needs no task, and nor does a count that prices rule out.
    changes_ += goal->counting() && goal->finished() ? 1 : 0;
    if (goal->part->lower() > before || goal->finished()) settle();
    if (task) return std::pair(goal, std::move(*task));
  }
  return is_counting() && !was_counting ? begin(spare) : std::nullopt;
}

bool BoardSchedule::wants(const Goal& goal, const Task& task) const {
  return !finished_ && (goal.counting() || !is_counting()) && !is_moot(goal, task);
}

void BoardSchedule::carry_on(Goal& goal, Task& task, Report report, bool moot) {
  ++changes_;
  gains_ += moot ? 0 : 1;
  dominomax::carry_on(goal, task, std::move(report), moot);
}

std::vector<std::string> BoardSchedule::end(Goal& goal, const Task& task, Report report, bool moot,
                                            const IsWhole& is_whole) {
  const bool damaged = !moot && sweep_outcome<FilesDamaged>(report.outcome) != nullptr;
  const bool was_open = !std::ranges::all_of(maxima_, &Goal::finished);
  ++changes_;
  gains_ += is_gain(report.outcome, *policy_) ? 1 : 0;
  end_task(goal, task, std::move(report), moot);

  const SweepLedger* sweep =
      goal.part->sweeps().contains(task.target) ? &goal.part->sweeps().at(task.target) : nullptr;
  const bool refutes = sweep != nullptr && sweep->complete();
  const bool closes =
      goal.counting() ? goal.finished() : was_open && std::ranges::all_of(maxima_, &Goal::finished);
  std::vector<std::string> lost;
  if (damaged || refutes || closes) lost = ledger_.mend(is_whole);
  settle();
  return lost;
}

}  // namespace dominomax
