#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "partition/storage/records.hpp"

namespace dominomax {

/// A unit that has been written down and awaits a rank.
struct Part {
  KeyRange range;
  std::string states_file;  ///< Relative to the board's directory. The root has none.
  int position = 0;
  std::uint64_t size = 1;
};

enum class UnitState : std::uint8_t { kWaiting, kLeased, kSplit, kDone };

struct UnitEntry {
  Part part;
  int parent = -1;
  double weight = 1;  ///< Its share of the sweep, by how the states were divided.
  UnitState state = UnitState::kWaiting;
  std::string proof_file;
};

/// The tree of units under one target. A checkpoint inside a long unit is a split into one part.
class SweepLedger {
 public:
  SweepLedger() = default;
  SweepLedger(int target, Rules rules)
      : target_(target), rules_(rules), units_(1), waiting_{0}, open_(1) {}

  [[nodiscard]] int target() const { return target_; }
  [[nodiscard]] const Rules& rules() const { return rules_; }
  [[nodiscard]] const std::vector<UnitEntry>& units() const { return units_; }
  [[nodiscard]] bool has_waiting() const { return !waiting_.empty(); }
  /// The target is refuted only when no unit is waiting or leased.
  [[nodiscard]] bool refuted() const { return open_ == 0; }

  /// Takes the newest waiting unit. Depth first keeps few states on disk.
  int lease();
  /// Puts back a unit whose lease came to nothing.
  void release(int unit);
  /// Records a unit's proof, and the parts that carry it on. With no parts it is done.
  /// A proof in several files becomes a chain of units.
  void close(int unit, std::vector<std::string> proof_files, std::vector<Part> parts);

  /// Tests a tree that was read from a file, and makes its leased units wait again.
  void recover();

  /// Every file that the units refer to.
  [[nodiscard]] std::vector<std::string> files() const;

  friend auto fields(SweepLedger& x) { return std::tie(x.target_, x.rules_, x.units_); }

 private:
  int target_ = 0;
  Rules rules_;
  std::vector<UnitEntry> units_;
  std::vector<int> waiting_;
  std::size_t open_ = 0;
};

inline auto fields(Part& x) { return std::tie(x.range, x.states_file, x.position, x.size); }
inline auto fields(UnitEntry& x) {
  return std::tie(x.part, x.parent, x.weight, x.state, x.proof_file);
}

}  // namespace dominomax
