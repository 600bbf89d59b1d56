#include "partition/schedule/rule.hpp"

#include <cmath>

#include "common/geometry/placement.hpp"
#include "common/geometry/symmetry.hpp"
#include "formulas/one_board.hpp"
#include "search/stage/setup.hpp"

namespace dominomax {
namespace {

bool only_finds(const Goal& goal) { return goal.policy->finders == Finders::kOnly; }

bool is_sweeping(const Goal& goal) { return goal.part->sweeps().contains(goal.target()); }

bool is_patching(const Goal& goal) {
  return goal.is_running<PatchRequest>() || goal.motions_out.contains(0);
}

bool outline_suits(const Goal& goal) {
  if (!goal.outline_suits) {
    goal.outline_suits = goal.policy->methods.outline && goal.part->instance().is_regular() &&
                         !allowance_of(goal).is_sparse() && suits_outline(goal.part->placements());
  }
  return *goal.outline_suits;
}

/// The finders' allowance grows with the ticks that have gone into bounds.
bool finder_is_due(const Goal& goal) {
  if (goal.policy->finders == Finders::kOff) return false;
  const Effort& effort = goal.part->effort();
  const Ticks spent = effort.sweep + effort.patch;
  const Ticks had = effort.find + goal.promised_to_finders;
  if (goal.shortfall() > 0) return had < tuning.share_below_aim * (spent + tuning.head_start);
  if (goal.aim) return had < tuning.share_at_aim * spent - tuning.head_start;
  if (effort.attempts == 0) return true;
  // No packing reaches a target that the windows have already ruled out.
  if (goal.target() > goal.likely_upper.value_or(goal.target())) return false;
  // A sweep that is past its largest layers will settle the target sooner than a beam could.
  if (is_sweeping(goal) && goal.part->sweeps().at(goal.target()).is_waning()) return false;
  const double share =
      goal.target() - goal.part->lower() == 1 ? tuning.last_find_share : tuning.find_share;
  return had < goal.first_find + share * spent - tuning.finder_delay;
}

bool round_is_due(const Goal& goal) {
  if (!outline_suits(goal)) return false;
  const PartLedger& part = *goal.part;
  const Peeling peeling = part.peeling(goal.target());
  if (peeling.over) return false;
  if (goal.aim) {
    // Toward a target that can be met, peeling only bans.
    const bool bans_pay =
        !is_sweeping(goal) && !only_finds(goal) && peeling.rounds.size() < tuning.rounds_for_bans;
    return goal.target() > *goal.aim || bans_pay;
  }
  // A ragged edge has too many words. And where a target has needed a sweep, so will a lower one.
  if (!allowance_of(goal).is_dense() || part.proof_kind() == ProofKind::kSweep) return false;
  return peeling.rounds.empty() || part.effort().peel < 2 * tuning.head_start + part.effort().sweep;
}

bool is_strip(const Goal& goal) {
  return goal.whole != nullptr && is_long_strip(goal.whole->problem());
}

bool ring_is_due(const Goal& goal) {
  if (goal.whole == nullptr || only_finds(goal)) return false;
  const Effort& effort = goal.part->effort();
  const Ticks others = effort.sweep + effort.find + effort.patch;
  const int running = goal.count_running<RingRequest>();
  if (is_strip(goal)) return running == 0 && effort.ring.value <= others / tuning.ring_share;
  // On a large board, the first turn of any other search takes about this.
  constexpr Ticks kForCell = 500;
  const Ticks first = kForCell * goal.whole->problem().board.cell_count();
  // Wider rings may run on other ranks, and each will about treble the ticks.
  return (effort.ring.value + tuning.first_turn) * std::pow(3, running) <
         tuning.ring_share * (first + others);
}

bool patch_is_due(const Goal& goal) {
  const Effort& effort = goal.part->effort();
  return effort.sweep >= allowance_of(goal).sweep_before(effort.patch_failures);
}

/// Finders, rings and units may run side by side, but of any other kind a goal has one task at a
/// time.
template <class Kind>
std::optional<Step> unless_running(const Goal& goal, Step step) {
  return goal.is_running<Kind>() ? std::nullopt : std::optional(step);
}

std::optional<Step> next_of_sweep(const Goal& goal) {
  const bool all_are_out =
      is_sweeping(goal) && !goal.part->sweeps().at(goal.target()).has_waiting();
  return all_are_out ? std::nullopt : std::optional(Step::kSweep);
}

/// The patchwork while it has its allowance, and else the sweep.
std::optional<Step> next_of_search(const Goal& goal) {
  if (is_patching(goal)) return std::nullopt;
  if (patch_is_due(goal)) return Step::kPatch;
  if (goal.part->priced() < Priced::kInOrder)
    return unless_running<OrderRequest>(goal, Step::kOrder);
  return next_of_sweep(goal);
}

std::optional<Step> next_for_maximum(const Goal& goal) {
  // Step 1. A long strip needs no prices. With a construction, rough ones settle many parts.
  if (ring_is_due(goal)) return Step::kRing;
  if (is_strip(goal) && goal.is_running<RingRequest>()) return std::nullopt;
  if (goal.part->priced() == Priced::kNot) return unless_running<PriceRequest>(goal, Step::kPrice);

  // Step 2. Finders get their share. Then peeling goes first, since its cost is polynomial.
  if (!patches_first(goal) && finder_is_due(goal) && !(only_finds(goal) && round_is_due(goal)))
    return Step::kFind;
  if (goal.is_running<PeelRequest>()) return std::nullopt;
  if (round_is_due(goal)) return Step::kPeel;

  // Step 3. The exact searches need the best prices.
  if (goal.part->priced() < Priced::kFully) return unless_running<PriceRequest>(goal, Step::kPrice);
  // Windows can take a large board so far below its prices that waste would overflow.
  const bool slack_fits =
      goal.part->price_bound() - goal.target() < kMaxSlack / goal.part->instance().scale;
  return only_finds(goal) || !slack_fits ? Step::kFind : next_of_search(goal);
}

std::optional<Step> next_for_count(const Goal& goal) {
  // Step 1. Leave out what no maximum packing has, and price the rest.
  if (!goal.count->banned) return unless_running<PeelRequest>(goal, Step::kPeel);
  if (goal.part->priced() < Priced::kFully) return unless_running<PriceRequest>(goal, Step::kPrice);

  // Step 2. Count all packings.
  if (!goal.count->all()) return next_of_search(goal);

  // Step 3. Count those that each motion keeps, which takes half the board or less.
  if (!motions_for_patchwork(goal).empty()) return Step::kSymmetry;
  return sweeps_half_turn(goal) ? next_of_sweep(goal) : std::nullopt;
}

}  // namespace

std::optional<Step> next_step(const Goal& goal) {
  return goal.counting() ? next_for_count(goal) : next_for_maximum(goal);
}

PatchAllowance allowance_of(const Goal& goal) {
  return PatchAllowance(goal.policy->methods.patchwork ? goal.part->instance().filling : INFINITY);
}

bool patches_first(const Goal& goal) {
  return !only_finds(goal) && !goal.aim && !allowance_of(goal).is_dense() &&
         goal.part->effort().patch_failures == 0;
}

bool has_peeled_enough(const Goal& goal) {
  const Peeling peeling = goal.part->peeling(goal.target());
  return !outline_suits(goal) || peeling.over || peeling.rounds.size() >= tuning.counting_rounds;
}

// Where the sweep was the way to count all packings, it is for these too.
bool sweeps_half_turn(const Goal& goal) {
  const std::vector<std::int32_t>& prices = goal.part->pricing().values;
  return std::ranges::any_of(goal.count->motions_left(), &Symmetry::half_turn) &&
         goal.part->priced() == Priced::kInOrder && !allowance_of(goal).is_sparse() &&
         std::equal(prices.begin(), prices.end(), prices.rbegin());
}

std::vector<Symmetry> motions_for_patchwork(const Goal& goal) {
  std::vector<Symmetry> motions = goal.count->motions_left();
  std::erase_if(motions, [&](const Symmetry& motion) {
    return goal.motions_out.contains(motion.code()) ||
           (motion.half_turn() && sweeps_half_turn(goal));
  });
  return motions;
}

bool has_waiting_unit(const Goal& goal) {
  return !goal.finished() && !only_finds(goal) && !goal.is_running<PeelRequest>() &&
         !is_patching(goal) && is_sweeping(goal) &&
         goal.part->sweeps().at(goal.target()).has_waiting();
}

bool is_long_shot(const Goal& goal) {
  return only_finds(goal) && goal.shortfall().value_or(1) <= 0;
}

// Turns grow, so that finders and other boards get theirs early, and handing back costs little
// later.
Ticks turn_of(const Goal& goal) {
  const bool is_shared = goal.finders_may_succeed() || !allowance_of(goal).is_dense();
  const double factor = is_shared ? tuning.turn_growth : tuning.lone_turn_growth;
  return factor *
         std::max(is_shared ? tuning.first_turn : tuning.head_start, goal.part->effort().sweep);
}

}  // namespace dominomax
