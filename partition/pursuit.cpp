#include "partition/pursuit.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace dominomax {
namespace {

// The finders' allowance, in seconds. It grows with the time that has gone into bounds.
/// With no aim: a head start, then as much as the bounds have had, and less once one domino is
/// open.
constexpr double kHeadStart = 0.1;
constexpr double kLastGapFactor = 2;
/// Below the aim, the finders are the likelier to succeed.
constexpr double kHeadStartBelowAim = 3;
constexpr double kShareBelowAim = 3;
/// At the aim they get a token share, and none on a short run.
constexpr double kShareAtAim = 0.05;
constexpr double kDelayAtAim = 1;

/// A slice ends in a write. Slices grow, so that finders and other boards get their turn early and
/// cost little later. They grow faster once finders have little left to give.
constexpr double kFirstSlice = 1;
constexpr double kSliceGrowth = 2;
constexpr double kFirstLoneSlice = 10;
constexpr double kLoneSliceGrowth = 6;

/// Toward a target that can be met, peeling only bans. Further rounds cost more than they save.
constexpr std::size_t kRoundsForBans = 2;
/// With no aim, peeling may have this long, and then as long as the sweep.
constexpr double kPeelingHeadStart = 2;
/// A resumed sweep may be nearly done, so it gets this long before peeling does.
constexpr double kResumedSeconds = 1;
/// A trial of orders has at most this many bricks of slack.
constexpr int kTrialSlack = 3;
/// A leap takes two patchworks, so it must skip more targets than that.
constexpr int kLeastLeap = 3;

}  // namespace

void Pursuit::take_advice() {
  if (std::exchange(advised_, true)) return;
  Advice advice = plan().advise(part().dominoes());
  aim_ = advice.aim;
  const bool wanted = plan().methods.construction && plan().finders != Finders::kOff;
  if (wanted && std::ssize(advice.construction) > part().lower())
    ledger().offer(std::move(advice.construction));
}

/// How far the incumbent is below the aim, where there is one.
std::optional<int> Pursuit::shortfall() const {
  return aim_ ? std::optional(*aim_ - part().lower()) : std::nullopt;
}

// A packing above the aim is one. So is a gain on a part whose smaller one is as far behind.
bool Pursuit::is_long_shot() const {
  const int behind = smaller_ == nullptr ? 0 : smaller_->shortfall().value_or(0);
  return plan().finders == Finders::kOnly &&
         shortfall().value_or(behind + 1) <= std::max(0, behind);
}

bool Pursuit::finder_is_due() const {
  if (plan().finders == Finders::kOff) return false;
  const Effort& effort = part().effort();
  const double spent = effort.sweep_seconds + effort.patch_seconds;
  double allowance =
      kHeadStart +
      (target() - part().lower() > 1 ? spent : std::min(spent, kLastGapFactor * std::sqrt(spent)));
  if (aim_)
    allowance = part().lower() < *aim_ ? kHeadStartBelowAim + kShareBelowAim * spent
                                       : kShareAtAim * spent - kDelayAtAim;
  return effort.find_seconds + find_promised_ < allowance;
}

bool Pursuit::round_is_due() {
  if (!outline_suits()) return false;
  const Peeling peeling = part().peeling(target());
  const bool sweeping = part().sweeps().contains(target());
  if (peeling.over || (sweeping && peeling.rounds.empty() && swept_here_ < kResumedSeconds &&
                       plan().finders != Finders::kOnly))
    return false;
  // Where a target has needed a sweep, peeling has no chance with a lower one.
  if (!aim_)
    return part().proof_kind() != ProofKind::kSweep &&
           (peeling.rounds.empty() ||
            part().effort().peel_seconds < kPeelingHeadStart + part().effort().sweep_seconds);
  return target() > *aim_ ||
         (!sweeping && plan().finders != Finders::kOnly && peeling.rounds.size() < kRoundsForBans);
}

double Pursuit::slice() const {
  const double swept = part().effort().sweep_seconds;
  const bool peeling_waits =
      plan().methods.outline && swept_here_ < kResumedSeconds && part().sweeps().contains(target());
  const bool lone = (plan().finders == Finders::kOff || shortfall().value_or(1) <= 0) &&
                    density() == Density::kDense;
  const double grown = lone ? std::max(kFirstLoneSlice, kLoneSliceGrowth * swept)
                            : std::max(kFirstSlice, kSliceGrowth * swept);
  return std::min(plan().checkpoint_seconds, peeling_waits ? kResumedSeconds : grown);
}

Assignment Pursuit::find() {
  find_promised_ += last_find_seconds_;
  FindTask task{part().incumbent(),
                target(),
                ledger().effort().attempts++,
                plan().seed,
                aim_.value_or(0),
                smaller_ == nullptr ? Packing{} : smaller_->part().incumbent()};
  return {.task = std::move(task), .charge = last_find_seconds_};
}

std::optional<Assignment> Pursuit::choose() {
  // Step 1. A construction and rough prices settle many parts.
  take_advice();
  if (finished()) return std::nullopt;
  const bool sweeps = plan().finders != Finders::kOnly;
  const bool patch_first = sweeps && density() == Density::kSparse && patch_is_due() &&
                           part().effort().patch_attempts == 0;
  if (part().priced() == Priced::kNot)
    return price(std::max(part().lower(), aim_.value_or(0)), !patch_first);

  // Step 2. Finders get their share. Then peeling goes first, since its cost is polynomial.
  if (!patch_first && finder_is_due() && (sweeps || !round_is_due())) return find();
  if (round_is_due() || is_running<PeelTask>()) return once(PeelTask{part().peeling(target())});

  // Step 3. The exact searches need the best prices.
  if (part().priced() < Priced::kFully) return price(part().lower(), false);
  if (!sweeps) return find();
  if (patch_is_due() || is_running<PatchTask>()) {
    PatchTask task = patch_task();
    if (part().proof_kind() != ProofKind::kSweep && part().lower() + kLeastLeap < target())
      task.leap_to = part().lower() + 1;
    return once(task);
  }
  return sweep(std::min(target(), std::max(part().lower() + 1, part().price_bound() - kTrialSlack)),
               slice());
}

std::optional<Assignment> Pursuit::choose_spare() {
  if (plan().finders == Finders::kOff) return std::nullopt;
  Assignment assignment = find();
  assignment.spare = true;
  return assignment;
}

void Pursuit::take_findings(const Assignment& assignment, Report& report) {
  if (assignment.is<SweepTask>()) swept_here_ += report.costs.seconds;
  if (assignment.is<FindTask>()) {
    find_promised_ -= assignment.charge;
    ledger().effort().find_seconds += report.costs.seconds;
    if (report.outcome == Report::Outcome::kComplete) last_find_seconds_ = report.costs.seconds;
  }
  if (report.patching && report.patching->target <= part().upper())
    ledger().set_patching(std::move(*report.patching));
  if (!report.packing.empty()) ledger().offer(std::move(report.packing));
}

}  // namespace dominomax
