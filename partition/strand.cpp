#include "partition/strand.hpp"

#include <algorithm>
#include <utility>

namespace dominomax {
namespace {

/// In bricks to a point. A wide board with no holes has two.
constexpr double kSparseBelow = 1.1;
constexpr double kDenseFrom = 1.6;
/// Smaller parts are settled at once in any case.
constexpr std::size_t kLeastForOutline = 100;

/// Patchwork may have `first` seconds, and `share` of the sweep's. Its first attempt may do `work`,
/// and each failure doubles that.
struct PatchAllowance {
  double first;
  double share;
  std::int64_t work;
};
constexpr PatchAllowance kSparseAllowance{2, 4, 4'000'000};
constexpr PatchAllowance kMiddlingAllowance{0.01, 0.125, 100'000};
/// An attempt has no checkpoints, so none may take much over a minute.
constexpr std::int64_t kMostPatchWork = 500'000'000;

}  // namespace

using Outcome = Report::Outcome;

bool Strand::has_waiting_unit() const {
  if (finished() || plan_->finders == Finders::kOnly || is_running<PeelTask>() ||
      is_running<PatchTask>())
    return false;
  const auto sweep = part_->sweeps().find(target());
  return sweep != part_->sweeps().end() && sweep->second.has_waiting();
}

std::optional<Assignment> Strand::once(Task task) const {
  if (running_.contains(task.index())) return std::nullopt;
  return Assignment{std::move(task), target()};
}

std::optional<Assignment> Strand::charged(std::optional<Assignment> assignment) {
  if (!assignment) return assignment;
  running_.insert(assignment->task.index());
  seconds_ += assignment->charge;
  return assignment;
}

Strand::Density Strand::density() const {
  const double ratio =
      static_cast<double>(part_->dominoes().size()) / (6 * part_->area_bound() + 3);
  if (!plan_->methods.patchwork || ratio >= kDenseFrom) return Density::kDense;
  return ratio < kSparseBelow ? Density::kSparse : Density::kMiddling;
}

bool Strand::outline_suits() {
  if (!outline_suits_) {
    outline_suits_ = plan_->methods.outline && part_->dominoes().size() >= kLeastForOutline &&
                     density() != Density::kSparse && Peeling::suits(part_->dominoes());
  }
  return *outline_suits_;
}

bool Strand::patch_is_due() const {
  const auto [first, share, work] =
      density() == Density::kSparse ? kSparseAllowance : kMiddlingAllowance;
  const Effort& effort = part_->effort();
  return density() != Density::kDense &&
         (effort.patch_attempts == 0 ||
          effort.patch_seconds < first + share * effort.sweep_seconds);
}

PatchTask Strand::patch_task() const {
  const int attempts = part_->effort().patch_attempts;
  const std::int64_t work =
      (density() == Density::kSparse ? kSparseAllowance : kMiddlingAllowance).work;
  return {target(), std::min(kMostPatchWork, work << std::min(attempts, 20)),
          plan_->seed + attempts, counting_,
          counting_ && plan_->order && attempts % 2 == 0 ? Joining::kShortestEdgeInOrder
                                                         : Joining::kShortestEdge};
}

std::optional<Assignment> Strand::price(int lower, bool rough) {
  if (part_->pricing().values.empty())
    part_->set_prices(plan_->order.value_or(Order::kNarrowest), {}, Priced::kNot);
  return once(PriceTask{lower, rough});
}

std::optional<Assignment> Strand::sweep(int trial_target, double seconds) {
  if (part_->priced() < Priced::kInOrder) {
    if (!plan_->order) return once(OrderTask{trial_target, counting_});
    part_->set_prices(part_->pricing().order, part_->pricing().values, Priced::kInOrder);
  }
  SweepLedger& sweep = part_->sweep(target(), plan_->rules, plan_->methods.outline);
  if (!sweep.has_waiting()) return std::nullopt;
  const int index = sweep.lease();
  const UnitEntry* unit = &sweep.units()[index];
  SweepTask task{target(),
                 sweep.rules(),
                 sweep.bans().dominoes,
                 counting_,
                 std::filesystem::absolute(directory_),
                 unit->parcel,
                 {},
                 seconds,
                 plan_->save};
  for (; task.parcel.files.empty() && unit->parent >= 0; unit = &sweep.units()[unit->parent])
    task.ancestors.push_back({sweep.units()[unit->parent].proof.name, unit->parcel.range});
  std::ranges::reverse(task.ancestors);
  return Assignment{std::move(task), target(),      0,
                    index,           sweep.epoch(), sweep.units()[index].parcel.ranks,
                    seconds};
}

bool Strand::is_moot(const Assignment& assignment) const {
  if (assignment.is<SweepTask>()) {
    const auto sweep = part_->sweeps().find(assignment.target);
    return sweep == part_->sweeps().end() || sweep->second.epoch() != assignment.epoch;
  }
  const bool aimed = assignment.is<PeelTask>() || assignment.is<PatchTask>();
  return finished() || (aimed && assignment.target != target());
}

void Strand::take(const Assignment& assignment, Report report) {
  running_.erase(running_.find(assignment.task.index()));
  const Costs& costs = report.costs;
  seconds_ += costs.seconds - assignment.charge;
  Effort& effort = part_->effort();
  effort.core_seconds += costs.core_seconds;
  effort.states += costs.states;

  if (assignment.is<PriceTask>() || assignment.is<OrderTask>()) {
    // Prices that were cut short may be worse than those before them.
    const bool better = report.outcome == Outcome::kComplete || part_->priced() == Priced::kNot;
    if (!report.prices.empty() && better && !finished())
      part_->set_prices(report.order, std::move(report.prices), report.priced);
  } else if (assignment.is<PeelTask>()) {
    effort.peel_seconds += costs.seconds;
    if (report.outcome == Outcome::kComplete)
      part_->set_peeling(std::move(report.peeling), report.bound);
  } else if (assignment.is<PatchTask>()) {
    effort.patch_attempts += report.outcome == Outcome::kTooLarge ? 1 : 0;
    effort.patch_seconds += report.outcome == Outcome::kTooLarge ? costs.seconds : 0;
  } else if (assignment.is<SweepTask>()) {
    effort.sweep_seconds += costs.seconds;
    if (!is_moot(assignment)) take_unit(assignment, report);
  }
  take_findings(assignment, report);
}

void Strand::take_unit(const Assignment& assignment, Report& report) {
  SweepLedger& sweep = part_->sweep(assignment.target, {});
  // A unit that found a packing has refuted nothing: the packing makes its sweep moot.
  if (report.outcome == Outcome::kComplete && report.packing.empty())
    return sweep.close(assignment.unit, std::move(report.proofs), std::move(report.parcels),
                       std::move(report.count));
  sweep.release(assignment.unit);
  if (report.outcome == Outcome::kDamaged) sweep.forget_states(assignment.unit);
}

}  // namespace dominomax
