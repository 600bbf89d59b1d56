#include "partition/storage/ledger.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "common/legality.hpp"
#include "common/paper/claims.hpp"
#include "partition/storage/archive.hpp"
#include "search/finders/region.hpp"

namespace dominomax {

auto fields(Effort& x) {
  return std::tie(x.attempts, x.find_seconds, x.sweep_seconds, x.core_seconds, x.sweep_core_seconds,
                  x.states);
}

namespace {

std::string hexadecimal(const Key& key) {
  return fmt::format("{:016x}", fmt::join(key.rbegin(), key.rend(), ""));
}

}  // namespace

Course Pricing::course(int target, const Rules& rules) const {
  Grid bricks = grid();
  Prices verified = Prices::verified(bricks, 0, prices);
  return {std::move(bricks), std::move(verified), target, rules};
}

Ledger::Ledger(const Problem& problem, Order order)
    : problem_(problem), pricing_{ProblemRecord::of(problem), order, {}} {
  set_prices(Prices::uniform(pricing_.grid()).values(), false);
  offer(problem.has_size() ? paper_packing(problem) : greedy(problem.board.dominoes()));
}

std::string Ledger::to_bytes() const { return archive::pack(*this); }

Ledger Ledger::from_bytes(std::string_view bytes) {
  Ledger ledger;
  archive::unpack_into(bytes, ledger);
  ledger.problem_ = ledger.pricing_.problem.problem();
  ledger.set_prices(ledger.pricing_.prices, ledger.priced_);
  const auto in_range = [&](const SweepLedger& sweep) {
    return ledger.priced_ && sweep.target() > ledger.lower() &&
           sweep.target() <= ledger.price_bound_;
  };
  bool valid = ledger.effort_.attempts >= 0;
  for (auto& [target, sweep] : ledger.sweeps_) {
    sweep.recover();
    valid = valid && target == sweep.target() && in_range(sweep) && !sweep.refuted();
  }
  if (ledger.refutation_) {
    ledger.refutation_->recover();
    valid = valid && in_range(*ledger.refutation_) && ledger.refutation_->refuted();
  }
  if (!valid) throw std::runtime_error("its sweeps do not fit its bounds");
  ledger.offer(ledger.incumbent_);
  return ledger;
}

void Ledger::offer(Packing packing) {
  verify(problem_.board, packing);
  if (std::ssize(packing) > upper()) throw std::logic_error("a packing is above the proved bound");
  if (packing.size() >= incumbent_.size()) incumbent_ = std::move(packing);
}

void Ledger::set_prices(std::vector<std::int32_t> prices, bool final) {
  price_bound_ = Prices::verified(pricing_.grid(), 0, prices).upper_bound();
  pricing_.prices = std::move(prices);
  priced_ = final;
}

SweepLedger& Ledger::sweep(int target, const Rules& rules) {
  return sweeps_.try_emplace(target, target, rules).first->second;
}

std::vector<std::string> Ledger::settle() {
  std::vector<std::string> dropped;
  const auto drop = [&](const SweepLedger& sweep) {
    std::ranges::move(sweep.files(), std::back_inserter(dropped));
  };
  for (auto next = sweeps_.begin(); next != sweeps_.end();) {
    SweepLedger& sweep = next->second;
    if (sweep.target() <= lower() || sweep.target() > upper()) {
      drop(sweep);
    } else if (sweep.refuted()) {
      if (refutation_) drop(*refutation_);
      refutation_ = std::move(sweep);
    } else {
      ++next;
      continue;
    }
    next = sweeps_.erase(next);
  }
  return dropped;
}

std::vector<std::string> Ledger::files() const {
  std::vector<std::string> all = refutation_ ? refutation_->files() : std::vector<std::string>{};
  for (const auto& [target, sweep] : sweeps_)
    std::ranges::move(sweep.files(), std::back_inserter(all));
  return all;
}

double Ledger::share_swept(int target, const std::map<int, int>& positions) const {
  const auto sweep = sweeps_.find(target);
  if (sweep == sweeps_.end()) return 0;
  const std::vector<UnitEntry>& units = sweep->second.units();
  double share = 0;
  for (int i = 0; i < std::ssize(units); ++i) {
    const int position = positions.contains(i) ? positions.at(i) : units[i].part.position;
    if (units[i].state == UnitState::kDone) share += units[i].weight;
    if (units[i].state <= UnitState::kLeased) {
      share += units[i].weight * position / static_cast<double>(pricing_.prices.size());
    }
  }
  return share;
}

Status Ledger::status(bool assume_paper) const {
  if (lower() == upper()) return Status::kProven;
  const auto paper = paper_bounds(problem_);
  return assume_paper && paper && lower() >= paper->upper ? Status::kConditional : Status::kOpen;
}

Refutation Ledger::refutation(const SweepLedger& sweep) const {
  const Course course = pricing_.course(sweep.target(), sweep.rules());
  const auto [down, right] = course.grid().strides();
  const Rules& rules = course.rules();
  Refutation proof{sweep.target(), down,         right,           rules.exclusion,
                   rules.closing,  rules.mirror, rules.dominance, {}};
  for (const UnitEntry& unit : sweep.units()) {
    proof.units.push_back({unit.proof_file, unit.parent, hexadecimal(unit.part.range.from),
                           hexadecimal(unit.part.range.to)});
  }
  return proof;
}

Result Ledger::result(bool assume_paper) const {
  Result result{.problem = problem_,
                .packing = incumbent_,
                .upper = upper(),
                .status = status(assume_paper),
                .scale = kScale,
                .prices = std::vector(problem_.board.rows() + 1,
                                      std::vector<std::int32_t>(problem_.board.cols() + 1)),
                .refutation = refutation_ ? std::optional(refutation(*refutation_)) : std::nullopt,
                .settings = settings_,
                .core_hours = effort_.core_seconds / 3600,
                .states = effort_.states};
  const Grid grid = pricing_.grid();
  for (int point = 0; point < grid.size(); ++point) {
    if (grid.is_point(point))
      result.prices[grid.place(point).row][grid.place(point).col] = pricing_.prices[point];
  }
  return result;
}

}  // namespace dominomax
