#include "partition/census.hpp"

#include <algorithm>
#include <stdexcept>

namespace dominomax {
namespace {

/// Peeling toward the maximum only bans, and further rounds ban little.
constexpr std::size_t kCountingRounds = 4;
constexpr double kFirstCountingSlice = 1;
constexpr double kCountingSliceGrowth = 6;
/// Each try joins the patches in another order.
constexpr int kMostFailures = 4;

}  // namespace

std::optional<Assignment> Census::choose() {
  // Step 1. Leave out what no maximum packing has, and price the rest.
  if (!tally_->banned) {
    const Peeling peeling = part().peeling(target());
    if (outline_suits() && !peeling.over && peeling.rounds.size() < kCountingRounds)
      return once(PeelTask{peeling});
    tally_->leave_out_bans();
  }
  if (part().priced() < Priced::kFully) return price(-1, false);

  // Step 2. Count all packings.
  if (!tally_->kept.at(0)) {
    if (patch_is_due() || is_running<PatchTask>()) return once(patch_task());
    return sweep(target(),
                 std::min(plan().checkpoint_seconds,
                          std::max(kFirstCountingSlice,
                                   kCountingSliceGrowth * part().effort().sweep_seconds)));
  }

  // Step 3. Count those that each motion keeps, which takes half the board or less.
  const int code =
      std::ranges::find_if(tally_->kept, [](const auto& entry) { return !entry.second; })->first;
  const Joining joining = !plan().methods.patchwork        ? Joining::kInOrder
                          : plan().order && failures_ == 0 ? Joining::kShortestEdgeInOrder
                                                           : Joining::kShortestEdge;
  return once(SymmetryTask{target(), Symmetry::coded(code, box_[0], box_[1]),
                           plan().seed + failures_, plan().order.value_or(Order::kNarrowest),
                           joining, plan().rules});
}

void Census::take_findings(const Assignment& assignment, Report& report) {
  if (report.outcome == Report::Outcome::kComplete && report.peeling.refuted)
    throw std::logic_error("peeling has refuted a packing that exists");
  if (const auto* task = std::get_if<SymmetryTask>(&assignment.task);
      task != nullptr || assignment.is<PatchTask>()) {
    const int code = task == nullptr ? 0 : task->motion.code();
    if (report.outcome == Report::Outcome::kComplete) tally_->kept.at(code) = report.count;
    if (report.outcome == Report::Outcome::kTooLarge && code != 0 && ++failures_ >= kMostFailures)
      throw std::runtime_error(
          "the count up to symmetry needs more --memory. The work so far is saved");
  }
  const SweepLedger* sweep = part().latest_sweep();
  if (sweep != nullptr && sweep->complete()) tally_->kept.at(0) = sweep->count();
  if (tally_->kept.at(0)) ledger().drop_sweeps();
}

}  // namespace dominomax
