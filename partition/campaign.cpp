#include "partition/campaign.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/paper/claims.hpp"
#include "common/paper/conjecture.hpp"
#include "search/finders/rework.hpp"

namespace dominomax {

using Kind = Assignment::Kind;
using Outcome = Report::Outcome;

Campaign::Campaign(const Plan& plan, const Plan::Entry& entry, Observer& observer)
    : plan_(&plan),
      observer_(&observer),
      store_(plan.directory, entry.problem, plan.save),
      ledger_(store_.open(entry.problem, plan.order,
                          [&](const std::string& text) { observer.warn(text); })) {
  if (std::ssize(entry.start) > ledger_.lower()) ledger_.offer(entry.start);
  store_.retire(ledger_.settle());
  dirty_ = worked_ = !store_.result_is_current(ledger_, plan.assume_paper);
  if (!finished() || ledger_.effort().core_seconds == 0) ledger_.set_settings(plan.settings);
}

// Refuting the paper's bound as a target is a real proof: any larger packing contains one of
// that size. Only stopping on reaching it is an assumption.
int Campaign::target() const {
  const auto paper = paper_bounds(ledger_.problem());
  return plan_->assume_paper && paper ? std::min(ledger_.upper(), paper->upper) : ledger_.upper();
}

void Campaign::consider_stretching(const Campaign& other) {
  const Problem& ours = ledger_.problem();
  const Problem& theirs = other.ledger_.problem();
  if (ours.shape == Shape::kDiamond && theirs.shape == ours.shape && theirs.n + kStretch == ours.n)
    smaller_ = &other;
}

/// How far the incumbent is below the conjecture, where there is one.
std::optional<int> Campaign::shortfall() const {
  const std::optional<int> guess = conjecture_for(ledger_.problem());
  return guess ? std::optional(*guess - ledger_.lower()) : std::nullopt;
}

double Campaign::served() const {
  // Where only packings are sought, one above the conjecture is a long shot. So is a gain on a
  // diamond whose smaller one is still as far behind.
  const int behind = smaller_ == nullptr ? 0 : smaller_->shortfall().value_or(0);
  const bool long_shot =
      plan_->finders == Finders::kOnly && shortfall().value_or(behind + 1) <= std::max(0, behind);
  // Under a second counts as nothing, so easy boards are finished one by one, in order.
  return std::max(1.0, seconds_) * (long_shot ? 32 : 1);
}

bool Campaign::has_waiting_unit() const {
  if (finished() || !ledger_.priced() || plan_->finders == Finders::kOnly) return false;
  const auto sweep = ledger_.sweeps().find(target());
  return sweep == ledger_.sweeps().end() || sweep->second.has_waiting();
}

/// Finders and sweeps both get ever more time. The conjecture only tilts the balance.
bool Campaign::finder_is_due() const {
  if (plan_->finders != Finders::kOn) return plan_->finders == Finders::kOnly;
  const double swept = ledger_.effort().sweep_seconds;
  double allowance =
      0.1 + (target() - ledger_.lower() > 1 ? swept : std::min(swept, 2 * std::sqrt(swept)));
  if (const auto guess = conjecture_for(ledger_.problem())) {
    allowance = ledger_.lower() < *guess ? 3 + 3 * swept : swept / 20 - 1;
  }
  return ledger_.effort().find_seconds + find_promised_ < allowance;
}

/// Each slice ends in a write. They grow, so that finders and other boards get their turn early and
/// cost little later, and they grow faster once finders have little left to give.
double Campaign::slice() const {
  const double swept = ledger_.effort().sweep_seconds;
  const bool sweeps_only = plan_->finders == Finders::kOff || meets_conjecture();
  return std::min(plan_->checkpoint_seconds,
                  sweeps_only ? std::max(10.0, 6 * swept) : std::max(1.0, 2 * swept));
}

Assignment Campaign::charged(Assignment assignment) {
  seconds_ += assignment.charge;
  if (assignment.kind == Kind::kFind) find_promised_ += assignment.charge;
  return assignment;
}

std::optional<Assignment> Campaign::next() {
  if (finished()) return std::nullopt;
  if (!ledger_.priced()) {
    if (std::exchange(pricing_, true)) return std::nullopt;
    return charged({.kind = Kind::kPrice, .charge = last_find_seconds_});
  }
  if (finder_is_due()) return charged({.kind = Kind::kFind, .charge = last_find_seconds_});
  if (!has_waiting_unit()) return std::nullopt;
  return charged({Kind::kSweep, target(), ledger_.sweep(target(), plan_->rules).lease(), slice()});
}

std::optional<Assignment> Campaign::spare() {
  if (finished() || plan_->finders == Finders::kOff) return std::nullopt;
  return charged({.kind = Kind::kFind, .charge = last_find_seconds_, .spare = true});
}

Task Campaign::task_for(const Assignment& assignment) {
  if (assignment.kind == Kind::kPrice) return PriceTask{ledger_.lower()};
  if (assignment.kind == Kind::kFind) {
    return FindTask{ledger_.incumbent(), target(), ledger_.effort().attempts++, plan_->seed,
                    smaller_ == nullptr ? Packing{} : smaller_->ledger_.incumbent()};
  }
  const SweepLedger& sweep = ledger_.sweeps().at(assignment.target);
  const UnitEntry* unit = &sweep.units()[assignment.unit];
  SweepTask task{assignment.target,
                 sweep.rules(),
                 std::filesystem::absolute(store_.directory()),
                 unit->part.states_file,
                 {},
                 assignment.charge,
                 plan_->save,
                 unit->weight == 1};
  for (; damaged_.contains(task.states_file) && unit->parent >= 0;
       unit = &sweep.units()[unit->parent]) {
    task.ancestors.push_back({sweep.units()[unit->parent].proof_file, unit->part.range});
  }
  std::reverse(task.ancestors.begin(), task.ancestors.end());
  return task;
}

bool Campaign::is_moot(const Assignment& assignment) const {
  if (assignment.kind == Kind::kSweep) return !ledger_.sweeps().contains(assignment.target);
  return finished() && (assignment.kind == Kind::kFind || ledger_.lower() == ledger_.upper());
}

void Campaign::take(const Assignment& assignment, Report report, int threads) {
  const std::pair before(ledger_.lower(), ledger_.upper());
  Effort& effort = ledger_.effort();
  seconds_ += report.seconds - assignment.charge;
  effort.core_seconds += report.seconds * threads;
  effort.states += report.states;

  if (assignment.kind == Kind::kPrice) {
    pricing_ = false;
    if (!report.prices.empty() && ledger_.lower() < ledger_.upper()) {
      ledger_.set_prices(std::move(report.prices), report.outcome == Outcome::kComplete);
    }
  } else if (assignment.kind == Kind::kFind) {
    find_promised_ -= assignment.charge;
    effort.find_seconds += report.seconds;
    if (report.outcome == Outcome::kComplete) last_find_seconds_ = report.seconds;
  } else {
    effort.sweep_seconds += report.seconds;
    effort.sweep_core_seconds += report.seconds * threads;
    take_unit(assignment, report);
  }
  if (!report.packing.empty()) ledger_.offer(std::move(report.packing));
  store_.retire(ledger_.settle());
  dirty_ = worked_ = true;

  if (before != std::pair(ledger_.lower(), ledger_.upper())) {
    observer_->bounds({ledger_.problem().title(), ledger_.lower(), ledger_.upper()});
  }
}

void Campaign::take_unit(const Assignment& assignment, Report& report) {
  if (!is_moot(assignment)) {
    SweepLedger& sweep = ledger_.sweep(assignment.target, plan_->rules);
    const std::string states_file = sweep.units()[assignment.unit].part.states_file;
    // A unit that found a packing has refuted nothing: the packing makes its sweep moot.
    if (report.outcome == Outcome::kComplete && report.packing.empty()) {
      sweep.close(assignment.unit, std::move(report.proof_files), std::move(report.parts));
      if (!states_file.empty() && !damaged_.contains(states_file)) store_.retire({states_file});
      return;
    }
    sweep.release(assignment.unit);
    if (report.outcome == Outcome::kDamaged) {
      if (!plan_->save) throw std::runtime_error(report.error);
      observer_->warn(
          fmt::format("{}. Its states are being made anew from the proof", report.error));
      damaged_.insert(states_file);
    }
  }
  store_.retire(report.proof_files);
  for (const Part& part : report.parts) store_.retire({part.states_file});
}

void Campaign::save(bool last) {
  if (!(last ? worked_ : dirty_)) return;
  store_.save(ledger_, plan_->assume_paper, last);
  dirty_ = false;
  worked_ = !last;
}

}  // namespace dominomax
