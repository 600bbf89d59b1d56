#include "search/sweep/pruner.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "common/invariant.hpp"
#include "common/tuning.hpp"

namespace dominomax {

Pruner::Pruner(const SweepSetup& setup, const MakeBounds& make_bounds, double effort, Team& team)
    : setup_(&setup), team_(&team), effort_(effort) {
  if (!make_bounds) return;
  for (std::unique_ptr<Bound>& bound : make_bounds(setup, team))
    accounts_.push_back({std::move(bound), 0, accounts_.empty() ? 1 : tuning.first_favour});
  invariant(accounts_.size() <= kMostBounds, "a stage's totals have room for each bound");
}

void Pruner::prepare(const StoredLayer& stored, Load load, bool ranks, const Meter& meter) {
  // Each member prunes its own part of the sample, so all get the same even if one is stopped.
  const auto sample = [&] {
    Layer some = stored.sample(tuning.sample_states, load.states);
    StageTotals unused;
    if (Margins margins = margins_of(some, unused, meter); !margins.empty())
      drop_negative(some, margins);
    some.data = team_->gather(some.data);
    return some.sorted_by_hash();
  };
  const double weight = std::max(1.0, static_cast<double>(load.states) / tuning.sample_states);
  const int position = stored.position();

  for (Account& account : accounts_) account.is_chosen = false;
  for (Account& account : accounts_) {
    account.credit +=
        effort_ * tuning.bound_share * account.favour * static_cast<double>(load.made);
    const bool has_doubled = load.states > 2 * account.seen;
    if (!ranks && position < account.due && !has_doubled) continue;

    const Ticks spent =
        account.bound->learn({sample, weight, position, account.credit, ranks}, meter);
    account.credit -= spent;
    account.is_chosen = true;
    account.has_learnt = spent > 0;
    account.is_new = account.is_new && spent == 0;
    account.due = (position / account.bound->spacing() + 1) * account.bound->spacing();
    account.seen = load.states;
  }
}

void Pruner::recall(const Pruning& pruning, const PruningLog& log) {
  for (Account& account : accounts_) {
    account.bound->recall(pruning, log);
    account.is_chosen = true;
  }
}

Margins Pruner::margins_of(const Layer& layer, StageTotals& totals, const Meter& meter) const {
  Margins margins;
  Word dropped = 0;
  for (std::size_t i = 0; i < accounts_.size(); ++i) {
    if (!accounts_[i].is_chosen) continue;
    if (margins.empty()) margins = initial_margins(*setup_, layer);
    accounts_[i].bound->prune(layer, margins, meter);
    const Word before = dropped;
    dropped = count_negative(margins);
    totals.dropped.at(i) += dropped - before;
  }
  return margins;
}

void Pruner::settle(int position, const StageTotals& totals, PruningLog& log) {
  Pruning pruning{position};
  Word left = totals.held;
  for (std::size_t i = 0; i < accounts_.size(); ++i) {
    Account& account = accounts_[i];
    if (!account.is_chosen) continue;
    const Word dropped = totals.dropped.at(i);
    if (dropped > 0) account.bound->explain(pruning, log);

    // The longer since its last pruning, the more there is for it to drop.
    const int distance = std::clamp(position - std::exchange(account.last, position), 1, kStage);
    const bool has_paid =
        static_cast<double>(dropped) >= tuning.least_yield * distance * static_cast<double>(left);
    account.seen = left -= dropped;
    if (account.has_learnt)
      account.favour = std::clamp(account.favour * (has_paid ? 2 : 0.5), tuning.least_favour, 1.0);
    account.pause = has_paid || account.is_new
                        ? 0
                        : std::min(2 * account.pause + tuning.short_stage, tuning.longest_pause);
    account.due = std::max(account.due, position + account.pause);
  }
  if (left < totals.held) log.prunings.push_back(std::move(pruning));
}

std::vector<Bound*> Pruner::chosen() const {
  std::vector<Bound*> all;
  for (const Account& account : accounts_) {
    if (account.is_chosen) all.push_back(account.bound.get());
  }
  return all;
}

}  // namespace dominomax
