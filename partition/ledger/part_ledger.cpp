#include "partition/ledger/part_ledger.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <climits>
#include <utility>

#include "common/geometry/legality.hpp"
#include "common/invariant.hpp"
#include "diamond/specialist.hpp"

namespace dominomax {
namespace {

std::string hexadecimal(const Key& key) {
  return fmt::format("{:016x}", fmt::join(key.rbegin(), key.rend(), ""));
}

void require_among(const Packing& all, const Packing& some) {
  for (const Placement& placement : some)
    invariant(std::ranges::binary_search(all, placement), "a placement lies in its part");
}

}  // namespace

Refutation refutation_of(const SweepLedger& sweep, const Pricing& pricing, Counting counting) {
  const SweepSetup setup =
      pricing.setup(sweep.target(), sweep.rules(), sweep.bans().placements, counting);
  const auto [down, right] = setup.grid().strides();
  const Rules& rules = setup.rules();
  Refutation proof{sweep.target(),  down,          right,
                   rules.exclusion, rules.closing, rules.mirror,
                   rules.dominance, rules.period,  {}};
  for (const UnitEntry& unit : sweep.units()) {
    proof.units.push_back({unit.proof.name, unit.parent, hexadecimal(unit.states.range.from),
                           hexadecimal(unit.states.range.to)});
  }
  return proof;
}

Prices Pricing::prices(const Grid& grid) const {
  return values.empty() ? Prices::uniform(grid) : Prices::verified(grid, 0, values);
}

SweepSetup Pricing::setup(int target, const Rules& rules, const Packing& banned, Counting counting,
                          std::vector<Clue> clues) const {
  Grid sites = grid();
  Prices verified = prices(sites);
  const std::vector<Anchored> bans = sites.placements_in(selection_of(banned, placements));
  if (!bans.empty())
    sites.exclude_if([&](Anchored each) { return std::ranges::binary_search(bans, each); });
  return {std::move(sites), std::move(verified), target, rules, counting, std::move(clues)};
}

void PartLedger::recover(Instance instance, Packing placements) {
  pricing_.instance = std::move(instance);
  pricing_.placements = std::move(placements);
  const Instance& own = pricing_.instance;
  lower_ = own.worth_of(selection_of(incumbent_, pricing_.placements));
  area_bound_ = own.is_regular()    ? dominomax::area_bound(pricing_.placements)
                : own.is_hopeless() ? own.least_worth - 1
                                    : Prices::uniform(Grid(own)).upper_bound();
  bool valid = pricing_.order <= Order::kAcross && priced_ <= Priced::kInOrder &&
               effort_.attempts >= 0 && effort_.ring_attempts.value >= 0 &&
               effort_.patch_failures >= 0 && (priced_ == Priced::kNot || !pricing_.values.empty());
  if (valid) set_prices(pricing_.order, pricing_.values, priced_);
  const auto fits = [&](SweepLedger& sweep) {
    sweep.recover();
    require_among(pricing_.placements, sweep.bans().placements);
    return priced_ == Priced::kInOrder && sweep.target() >= lower() &&
           sweep.target() <= price_bound_;
  };
  for (auto& [target, sweep] : sweeps_)
    valid = valid && fits(sweep) && target == sweep.target() && !sweep.complete();
  if (refutation_) valid = valid && fits(*refutation_) && refutation_->complete();
  if (!valid) throw std::runtime_error("its sweeps do not fit its bounds");
  offer(incumbent_);
}

int PartLedger::upper() const {
  const int least = std::min({price_bound_, outline_ ? outline_->bound : INT_MAX,
                              colouring_.value ? colouring_.value->target - 1 : INT_MAX,
                              ring_.value ? ring_.value->bound : INT_MAX,
                              patching_ ? patching_->target - 1 : INT_MAX,
                              refutation_ ? refutation_->target() - 1 : INT_MAX});
  return std::max(least, instance().least_worth - 1);
}

const SweepLedger* PartLedger::latest_sweep() const {
  if (sweeps_.empty()) return refutation_ ? &*refutation_ : nullptr;
  return &sweeps_.rbegin()->second;
}

const SweepLedger* PartLedger::sweep_above(int target) const {
  return refutation_ && refutation_->target() == target + 1 ? &*refutation_ : nullptr;
}

Peeling PartLedger::peeling(int target) const {
  return peeling_.target == target ? peeling_ : Peeling{target, {}, {}};
}

int PartLedger::rounds() const {
  return static_cast<int>(peeling_.rounds.empty() && outline_ ? outline_->rounds.size()
                                                              : peeling_.rounds.size());
}

void PartLedger::offer(Packing packing) {
  const Selection chosen = selection_of(packing, placements());
  invariant(chosen.empty() || instance().is_packing(chosen),
            "a packing meets the demand of every site");
  const int worth = instance().worth_of(chosen);
  invariant(worth <= upper(), "no packing is above a proved bound");
  if (worth < lower_) return;
  lower_ = worth;
  incumbent_ = std::move(packing);
}

void PartLedger::set_prices(Order order, std::vector<std::int32_t> values, Priced priced) {
  invariant(priced_ < Priced::kInOrder || values == pricing_.values,
            "the prices of a sweep never change");
  price_bound_ = values.empty()
                     ? area_bound_
                     : Prices::verified(Grid(instance(), order), 0, values).upper_bound();
  pricing_.order = order;
  pricing_.values = std::move(values);
  priced_ = priced;
}

void PartLedger::set_peeling(Peeling peeling, int bound) {
  if (peeling.refuted && bound < upper()) outline_ = {bound, std::move(peeling.rounds)};
  peeling_ = peeling.refuted ? Peeling{} : std::move(peeling);
}

SweepLedger& PartLedger::sweep(int target, const Rules& rules, bool with_bans) {
  if (const auto found = sweeps_.find(target); found != sweeps_.end()) return found->second;
  Bans bans;
  if (with_bans && peeling_.target == target) bans.placements = banned_by(peeling_, placements());
  if (!bans.placements.empty()) bans.rounds = peeling_.rounds;
  SweepLedger& sweep = sweeps_[target] = SweepLedger(target, rules, std::move(bans));
  if (const SweepLedger* above = sweep_above(target))
    sweep.history().states_before = above->history().profile.states_in();
  return sweep;
}

void PartLedger::settle() {
  for (auto& [target, sweep] : sweeps_) {
    if (sweep.complete() && target <= upper()) refutation_ = sweep;
  }
  invariant(lower() <= upper(), "no packing is above a proved bound");
  std::erase_if(sweeps_,
                [&](const auto& entry) { return entry.first <= lower() || entry.first > upper(); });
  if (refutation_ && refutation_->target() - 1 > upper()) refutation_.reset();
  if (patching_ && patching_->target - 1 > upper()) patching_.reset();
  if (peeling_.target > lower() && peeling_.target <= upper()) return;
  peeling_ = {};
  effort_.peel = 0;
}

std::vector<std::string> PartLedger::mend(const IsWhole& is_whole) {
  std::vector<std::string> lost;
  for (auto& [target, sweep] : sweeps_)
    std::ranges::move(sweep.mend(is_whole), std::back_inserter(lost));
  if (!refutation_) return lost;
  std::ranges::move(refutation_->mend(is_whole), std::back_inserter(lost));
  if (refutation_->complete()) return lost;
  const int target = refutation_->target();
  sweeps_[target] = std::move(*refutation_);
  refutation_.reset();
  return lost;
}

std::vector<std::string> PartLedger::files() const {
  std::vector<std::string> all = refutation_ ? refutation_->files() : std::vector<std::string>{};
  for (const auto& [target, sweep] : sweeps_)
    std::ranges::move(sweep.files(), std::back_inserter(all));
  return all;
}

double PartLedger::share_swept(int target, const std::map<int, int>& positions) const {
  const auto sweep = sweeps_.find(target);
  if (sweep == sweeps_.end()) return 0;
  const std::vector<UnitEntry>& units = sweep->second.units();
  double share = 0;
  for (int i = 0; i < std::ssize(units); ++i) {
    const int position = positions.contains(i) ? positions.at(i) : units[i].states.position;
    if (units[i].state == UnitState::kDone) share += units[i].weight;
    if (units[i].state <= UnitState::kLeased) {
      share += units[i].weight * position / static_cast<double>(pricing_.values.size());
    }
  }
  return share;
}

ProofKind PartLedger::proof_kind() const {
  if (upper() == area_bound_ && instance().is_regular()) return ProofKind::kArea;
  if (upper() >= price_bound_) return ProofKind::kPrices;
  if (colouring_.value && upper() >= colouring_.value->target - 1) return ProofKind::kColouring;
  if (ring_.value && upper() >= ring_.value->bound) return ProofKind::kRing;
  return outline_ && upper() == outline_->bound ? ProofKind::kOutline : ProofKind::kSweep;
}

bool PartLedger::needs_prices() const {
  return proof_kind() == ProofKind::kPrices || proof_kind() == ProofKind::kColouring ||
         proof_kind() == ProofKind::kSweep;
}

Proof PartLedger::proof() const {
  if (proof_kind() == ProofKind::kOutline && outline_) return {outline_->rounds, {}, {}};
  if (proof_kind() == ProofKind::kColouring) return {{}, {}, {}, {}, colouring_.value};
  if (proof_kind() == ProofKind::kRing) return {{}, {}, {}, ring_.value.value().ring};
  if (proof_kind() != ProofKind::kSweep) return {};
  if (!refutation_ || refutation_->target() - 1 > upper()) return {{}, {}, patching_};
  return {refutation_->bans().rounds, refutation_of(*refutation_, pricing_), {}};
}

}  // namespace dominomax
