#include "partition/ledger/sweep_ledger.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "common/invariant.hpp"
#include "common/tuning.hpp"
#include "search/stage/setup.hpp"

namespace dominomax {
namespace {

/// Each range starts where the one before it ends, from no bound to no bound.
bool tile_all_keys(const std::vector<SavedStates>& children) {
  Key bound;
  for (const SavedStates& child : children) {
    if (std::exchange(bound, child.range.to) != child.range.from) return false;
  }
  return bound.empty();
}

}  // namespace

bool stays_inside(const std::string& file) {
  return !file.starts_with('/') && file.find("..") == std::string::npos;
}

SweepLedger::SweepLedger(int target, Rules rules, Bans bans, std::vector<UnitEntry> units)
    : target_(target), rules_(rules), bans_(std::move(bans)), units_(std::move(units)) {
  recover();
}

Big SweepLedger::count() const {
  Big sum;
  for (const UnitEntry& unit : units_) sum += unit.count;
  return sum;
}

bool SweepLedger::is_waning() const {
  std::uint64_t largest = 0;
  std::uint64_t open = 0;
  for (const UnitEntry& unit : units_) {
    largest = std::max(largest, unit.states.size);
    if (unit.state <= UnitState::kLeased) open += unit.states.size;
  }
  return open < largest / 4;
}

int SweepLedger::lease() {
  invariant(has_waiting(), "only a waiting unit is leased");
  const int unit = waiting_.back();
  waiting_.pop_back();
  units_[unit].state = UnitState::kLeased;
  return unit;
}

void SweepLedger::release(int unit) {
  invariant(units_[unit].state == UnitState::kLeased, "only a leased unit is put back");
  if (auto saved = drafts_.value.extract(unit)) return close(unit, std::move(saved.mapped()));
  units_[unit].state = UnitState::kWaiting;
  waiting_.push_back(unit);
}

void SweepLedger::close(int unit, UnitClosed closed) {
  auto& [proofs, children, count] = closed;
  drafts_.value.erase(unit);
  invariant(units_[unit].state == UnitState::kLeased, "a unit is closed once, by its lease");
  invariant(tile_all_keys(children), "the children of a unit leave out no key");
  invariant(clues().empty() || open_ > 1 || !children.empty(), "a clue leads to a packing");
  const double weight = units_[unit].weight;
  forget_states(unit);
  units_[unit].state = UnitState::kSplit;
  if (!proofs.empty()) units_[unit].proof = std::move(proofs.front());
  for (std::size_t i = 1; i < proofs.size(); ++i) {
    units_.push_back({{}, unit, weight, UnitState::kSplit, std::move(proofs[i])});
    unit = static_cast<int>(units_.size()) - 1;
  }
  units_[unit].count = std::move(count);
  if (children.empty()) units_[unit].state = UnitState::kDone;
  open_ += children.size() - 1;

  double all = 0;
  for (const SavedStates& child : children) all += static_cast<double>(child.size);
  for (SavedStates& child : children) {
    const double share = weight * static_cast<double>(child.size) / all;
    waiting_.push_back(static_cast<int>(units_.size()));
    units_.push_back({std::move(child), unit, share});
  }
}

void SweepLedger::follow(const Clue& clue) {
  clues_.value.push_back(clue);
  units_ = {{}};
  drafts_.value.clear();
  history().profile = {};
  ++epoch_;
  recover();
}

std::vector<std::string> SweepLedger::mend(const IsWhole& is_whole) {
  constexpr int kCut = -1;
  std::vector<std::string> lost;
  std::vector<UnitEntry> kept;
  std::vector<int> as_parent(units_.size(), kCut);
  for (std::size_t i = 0; i < units_.size(); ++i) {
    UnitEntry unit = units_[i];
    if (i > 0) unit.parent = as_parent[unit.parent];
    if (i > 0 && unit.parent == kCut) continue;
    if (unit.state < UnitState::kSplit || is_whole(unit.proof)) {
      as_parent[i] = static_cast<int>(kept.size());
    } else {
      lost.push_back(unit.proof.name);
      unit = {unit.states, unit.parent, unit.weight};
    }
    kept.push_back(std::move(unit));
  }
  if (lost.empty()) return lost;
  // The units get new numbers, so the checkpoints of those that are leased must go in first.
  if (!drafts_.value.empty()) {
    close_drafts();
    return mend(is_whole);
  }
  units_ = std::move(kept);
  ++epoch_;
  recover();
  return lost;
}

void SweepLedger::close_drafts() {
  for (auto& [unit, saved] : std::exchange(drafts_.value, {})) {
    if (unit < 0 || unit >= std::ssize(units_) || saved.children.size() != 1)
      throw std::runtime_error("a checkpoint fits no unit");
    close(unit, std::move(saved));
  }
}

void SweepLedger::recover() {
  open_ = units_.size();
  close_drafts();
  std::vector<bool> has_parts(units_.size());
  bool valid = !units_.empty();
  waiting_.clear();
  for (int i = static_cast<int>(units_.size()) - 1; valid && i >= 0; --i) {
    const UnitEntry& unit = units_[i];
    valid = unit.state <= UnitState::kDone && has_parts[i] == (unit.state == UnitState::kSplit) &&
            (i == 0 ? unit.parent == -1 : unit.parent >= 0 && unit.parent < i) &&
            stays_inside(unit.proof.name) && std::ranges::all_of(unit.states.files, stays_inside);
    if (valid && i > 0) has_parts[unit.parent] = true;
    if (unit.state > UnitState::kLeased) continue;
    units_[i].state = UnitState::kWaiting;
    waiting_.push_back(i);
  }
  if (!valid) throw std::runtime_error("its units do not form a tree");
  const auto is_wild = [](const Clue& clue) {
    return clue.first < 0 || clue.spacing <= 0 || clue.early_waste < 0 ||
           clue.early_waste > kMaxSlack;
  };
  if (std::ranges::any_of(clues(), is_wild) || (!clues().empty() && waiting_.empty()))
    throw std::runtime_error("its clues do not fit its sweep");
  if (!history().profile.is_valid() || !(history().states_before >= 0))
    throw std::runtime_error("the costs of its sweep are no amounts");
  std::reverse(waiting_.begin(), waiting_.end());
  open_ = waiting_.size();
}

std::vector<std::string> SweepLedger::files() const {
  std::vector<std::string> all;
  for (const UnitEntry& unit : units_) {
    all.insert(all.end(), unit.states.files.begin(), unit.states.files.end());
    if (!unit.proof.name.empty()) all.push_back(unit.proof.name);
  }
  for (const auto& [unit, saved] : drafts_.value) {
    for (const ProofFile& proof : saved.proofs) all.push_back(proof.name);
    std::ranges::copy(saved.children.front().files, std::back_inserter(all));
  }
  return all;
}

}  // namespace dominomax
