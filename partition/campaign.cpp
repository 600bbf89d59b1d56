#include "partition/campaign.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace dominomax {
namespace {

/// Less time than this counts as nothing, so that easy work is finished piece by piece, in order.
constexpr double kLeastServed = 1;
/// A long shot gets one part in this many of the time that another board does.
constexpr double kLongShotOdds = 32;

}  // namespace

Campaign::Campaign(const Plan& plan, const Plan::Entry& entry, RunLock* lock, Observer& observer)
    : plan_(&plan),
      observer_(&observer),
      assumes_(entry.assumed_upper.has_value()),
      store_(board_directory(plan.directory, entry.problem), lock,
             [&observer](const std::string& text) { observer.warn(text); }),
      ledger_(store_.open(entry.problem, plan.methods.reductions)) {
  if (!entry.start.empty()) ledger_.offer(entry.start);
  for (PartLedger& part : ledger_.parts())
    strands_.push_back(
        &pursuits_.emplace_back(plan, part, store_.directory(), entry.assumed_upper));
  bounds_ = {ledger_.lower(), ledger_.upper()};
  settle();
  dirty_ = worked_ = !store_.result_is_current(ledger_, assumes_);
  const auto differs = [&](const char* flag) {
    const auto saved = ledger_.settings().find(flag);
    return plan.settings.contains(flag) &&
           (saved == ledger_.settings().end() || saved->second != plan.settings.at(flag));
  };
  if (!plan.count && ledger_.effort().core_seconds > 0 &&
      (differs("order") || differs("without"))) {
    observer.note(fmt::format(
        "{} was begun with another --order or --without. The saved work stands, so they "
        "apply only to new work; to repeat it all, use another --dir",
        entry.problem.title()));
  }
  if (ledger_.status(assumes_) == Status::kOpen || (dirty_ && ledger_.effort().core_seconds == 0))
    ledger_.set_settings(plan.settings);
}

void Campaign::learn_from(const Campaign& smaller) {
  if (pursuits_.size() == 1 && smaller.pursuits_.size() == 1)
    pursuits_.front().learn_from(smaller.pursuits_.front());
}

bool Campaign::settle() {
  ledger_.settle();
  const bool moved = std::exchange(bounds_, {ledger_.lower(), ledger_.upper()}) !=
                     std::pair(ledger_.lower(), ledger_.upper());
  if (moved) observer_->bounds({ledger_.problem().title(), ledger_.lower(), ledger_.upper(), {}});
  if (is_counting() && censuses_.empty()) {
    Rules rules = plan_->rules;
    rules.mirror = rules.dominance = true;
    Tallies& tallies =
        ledger_.count_by({plan_->order, rules, plan_->methods.outline, plan_->methods.patchwork});
    count_plan_ = *plan_;
    count_plan_.boards.clear();
    count_plan_.order = tallies.method().order;
    count_plan_.rules = tallies.method().rules;
    count_plan_.methods.outline = tallies.method().outline;
    count_plan_.methods.patchwork = tallies.method().patchwork;
    for (int i = 0; i < std::ssize(tallies.parts()); ++i)
      strands_.push_back(&censuses_.emplace_back(count_plan_, tallies.parts()[i], tallies.box(i),
                                                 store_.directory()));
  }
  finished_ = is_counting() ? std::ranges::all_of(censuses_, &Census::finished)
                            : ledger_.status(assumes_) != Status::kOpen;
  return moved;
}

void Campaign::require_sound() const {
  if (plan_->count) ledger_.require_counts_agree();
}

double Campaign::served() const {
  double seconds = 0;
  for (const Strand* strand : strands_) seconds += strand->seconds();
  return std::max(kLeastServed, seconds) *
         (std::ranges::any_of(pursuits_, &Pursuit::is_long_shot) ? kLongShotOdds : 1);
}

bool Campaign::has_waiting_unit() const {
  return !finished_ && (is_counting() ? std::ranges::any_of(censuses_, &Strand::has_waiting_unit)
                                      : std::ranges::any_of(pursuits_, &Strand::has_waiting_unit));
}

std::optional<Assignment> Campaign::next(bool spare) {
  reached_ = true;
  const int end = static_cast<int>(is_counting() ? strands_.size() : pursuits_.size());
  std::vector<int> open;
  for (int i = is_counting() ? static_cast<int>(pursuits_.size()) : 0; i < end; ++i) {
    if (!strands_[i]->finished()) open.push_back(i);
  }
  std::ranges::stable_sort(open, {},
                           [&](int i) { return std::max(kLeastServed, strands_[i]->seconds()); });
  for (const int i : open) {
    const int before = strands_[i]->part().lower();
    std::optional<Assignment> assignment = spare ? strands_[i]->spare() : strands_[i]->next();
    // A construction needs no task.
    if (strands_[i]->part().lower() > before) {
      dirty_ = worked_ = advanced_ = true;
      settle();
    }
    if (!assignment) continue;
    assignment->strand = i;
    return assignment;
  }
  return std::nullopt;
}

bool Campaign::is_moot(const Assignment& assignment) const {
  const bool settling = assignment.strand < std::ssize(pursuits_);
  return finished_ || (settling && is_counting()) || strand_of(assignment).is_moot(assignment);
}

bool Campaign::take(const Assignment& assignment, Report report) {
  using Outcome = Report::Outcome;
  for (const ProofFile& proof : report.proofs) store_.track(proof.name);
  for (const Parcel& parcel : report.parcels) {
    for (const std::string& file : parcel.files) store_.track(file);
  }
  const auto* sweep = std::get_if<SweepTask>(&assignment.task);
  const bool damaged = report.outcome == Outcome::kDamaged && !is_moot(assignment);
  const std::string error = report.error;
  const bool gained = report.outcome == Outcome::kComplete &&
                      (!assignment.is<FindTask>() || plan_->finders == Finders::kOnly);
  dirty_ = worked_ = true;
  strands_[assignment.strand]->take(assignment, std::move(report));

  // Files can go at any time, so a sweep's are looked at once more before it counts as a proof.
  const auto& sweeps = strand_of(assignment).part().sweeps();
  const bool completed =
      sweep != nullptr && sweeps.contains(sweep->target) && sweeps.at(sweep->target).complete();
  const bool mended = (damaged || completed) && store_.mend(ledger_);
  if (damaged && (!plan_->save || (!mended && sweep != nullptr && sweep->parcel.files.empty())))
    throw std::runtime_error(error);
  if (damaged && !mended)
    observer_->warn(fmt::format("{}. Its states are being made anew from the proof", error));

  bool moved = settle();
  if (moved && finished_ && !completed && store_.mend(ledger_)) moved = settle();
  advanced_ = advanced_ || moved || gained;
  return moved || mended || finished_;
}

void Campaign::save(bool last) {
  if (!(last ? worked_ : dirty_)) return;
  store_.save(ledger_, assumes_, last);
  dirty_ = false;
  worked_ = !last;
  if (std::exchange(advanced_, false)) observer_->advanced();
}

}  // namespace dominomax
