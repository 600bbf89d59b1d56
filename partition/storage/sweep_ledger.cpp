#include "partition/storage/sweep_ledger.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace dominomax {
namespace {

/// Files get deleted by these names, so none may lead out of the board's directory.
bool stays_inside(const std::string& file) {
  return !file.starts_with('/') && file.find("..") == std::string::npos;
}

}  // namespace

int SweepLedger::lease() {
  const int unit = waiting_.back();
  waiting_.pop_back();
  units_[unit].state = UnitState::kLeased;
  return unit;
}

void SweepLedger::release(int unit) {
  units_[unit].state = UnitState::kWaiting;
  waiting_.push_back(unit);
}

void SweepLedger::close(int unit, std::vector<std::string> proof_files, std::vector<Part> parts) {
  const double weight = units_[unit].weight;
  units_[unit].part.states_file.clear();
  units_[unit].state = UnitState::kSplit;
  if (!proof_files.empty()) units_[unit].proof_file = std::move(proof_files.front());
  for (std::size_t i = 1; i < proof_files.size(); ++i) {
    units_.push_back({{}, unit, weight, UnitState::kSplit, std::move(proof_files[i])});
    unit = static_cast<int>(units_.size()) - 1;
  }
  if (parts.empty()) units_[unit].state = UnitState::kDone;
  open_ += parts.size() - 1;

  double states = 0;
  for (const Part& part : parts) states += static_cast<double>(part.size);
  for (Part& part : parts) {
    const double share = weight * static_cast<double>(part.size) / states;
    waiting_.push_back(static_cast<int>(units_.size()));
    units_.push_back({std::move(part), unit, share, UnitState::kWaiting, {}});
  }
}

void SweepLedger::recover() {
  std::vector<bool> has_parts(units_.size());
  bool valid = !units_.empty();
  waiting_.clear();
  for (int i = static_cast<int>(units_.size()) - 1; valid && i >= 0; --i) {
    const UnitEntry& unit = units_[i];
    valid = unit.state <= UnitState::kDone && has_parts[i] == (unit.state == UnitState::kSplit) &&
            (i == 0 ? unit.parent == -1 : unit.parent >= 0 && unit.parent < i) &&
            stays_inside(unit.proof_file) && stays_inside(unit.part.states_file);
    if (valid && i > 0) has_parts[unit.parent] = true;
    if (unit.state <= UnitState::kLeased) release(i);
  }
  if (!valid) throw std::runtime_error("its units do not form a tree");
  std::reverse(waiting_.begin(), waiting_.end());
  open_ = waiting_.size();
}

std::vector<std::string> SweepLedger::files() const {
  std::vector<std::string> all;
  for (const UnitEntry& unit : units_) {
    if (!unit.part.states_file.empty()) all.push_back(unit.part.states_file);
    if (!unit.proof_file.empty()) all.push_back(unit.proof_file);
  }
  return all;
}

}  // namespace dominomax
