#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "partition/ledger/records.hpp"

namespace dominomax {

/// The subdirectories of a board's directory: waiting units' states, and finished units' proofs.
/// Ledgers name files relative to the board's directory.
inline constexpr std::string_view kStatesDirectory = "states";
inline constexpr std::string_view kProofDirectory = "proof";

/// Files get deleted by these names, so none may lead out of the board's directory.
bool stays_inside(const std::string& file);

/// A unit's states, written down to await a team.
struct SavedStates {
  KeyRange range;
  std::vector<std::string> files;  ///< With none, the states follow from the ancestors' proofs.
  int position = 0;
  std::uint64_t size = 1;
  int ranks = 0;  ///< How many it takes to hold. None says that it is too small to share.
};

struct ProofFile {
  std::string name;
  std::optional<std::uint32_t> checksum{};  ///< Checkpoints of version 1 have none.
};

using IsWhole = std::function<bool(const ProofFile&)>;

enum class UnitState : std::uint8_t { kWaiting, kLeased, kSplit, kDone };
static_assert(int(UnitState::kSplit) == 2 && int(UnitState::kDone) == 3,
              "as checkpoints hold them");

struct UnitEntry {
  SavedStates states;
  int parent = -1;
  double weight = 1;  ///< Its share of the sweep, by how the states were divided.
  UnitState state = UnitState::kWaiting;
  ProofFile proof{};
  Big count{};  ///< Of the packings that it has led to, in a sweep that counts.
};

/// A unit has come to its end or, if it has children, as far as they begin.
struct UnitClosed {
  std::vector<ProofFile> proofs;  ///< Each starts where the one before it ends.
  std::vector<SavedStates> children;
  Big count;
};

/// What peeling has ruled out before a sweep begins.
struct Bans {
  std::vector<Round> rounds;
  Packing placements;
};

/// What estimates go by. Checkpoints before version 5 have none of it.
struct SweepHistory {
  Profile profile;           ///< Of the units that are closed.
  double states_before = 0;  ///< Of the sweep for the target above, if there was one.

  void add(const Profile& unit, double core_seconds) {
    profile += unit;
    profile.seconds += core_seconds;
  }
};

/// The tree of units under one target. A unit that is handed back is a split with one child.
class SweepLedger {
 public:
  SweepLedger() = default;
  SweepLedger(int target, Rules rules, Bans bans = {}, std::vector<UnitEntry> units = {{}});

  [[nodiscard]] int target() const { return target_; }
  [[nodiscard]] const Rules& rules() const { return rules_; }
  [[nodiscard]] const Bans& bans() const { return bans_; }
  [[nodiscard]] const std::vector<UnitEntry>& units() const { return units_; }
  /// With any, a packing of the target exists, and the sweep only seeks that one.
  [[nodiscard]] const std::vector<Clue>& clues() const { return clues_.value; }
  [[nodiscard]] const SweepHistory& history() const { return history_.value; }
  [[nodiscard]] SweepHistory& history() { return history_.value; }
  /// It changes when the units are numbered anew, which voids their leases.
  [[nodiscard]] int epoch() const { return epoch_; }
  [[nodiscard]] bool has_waiting() const { return !waiting_.empty(); }
  /// The sweep is complete only when no unit is waiting or leased.
  [[nodiscard]] bool complete() const { return open_ == 0; }
  [[nodiscard]] Big count() const;
  /// Whether its open units have under a quarter of the states that one has had before.
  [[nodiscard]] bool is_waning() const;

  /// Takes the newest waiting unit. Depth first keeps few states on disk.
  int lease();
  /// Notes a checkpoint inside a leased unit. It closes the unit only if the lease comes to
  /// nothing, so the proof of a run that ends does not show how often it has saved.
  void draft(int unit, UnitClosed closed) { drafts_.value[unit] = std::move(closed); }
  /// Puts back a unit whose lease came to nothing, or else what its last checkpoint has left.
  void release(int unit);
  /// Has a unit's states made anew, the next time that it is leased.
  void forget_states(int unit) { units_[unit].states.files.clear(); }
  /// Records a unit's proof, and the children that carry it on. With no children it is done.
  /// A proof in several files becomes a chain of units.
  void close(int unit, UnitClosed closed);

  /// Starts again from the root, with one more clue.
  void follow(const Clue& clue);

  /// Tests a tree that was read from a file, and makes its leased units wait again.
  void recover();
  /// Opens each unit again whose proof is lost, in place of all below it. Returns those files.
  std::vector<std::string> mend(const IsWhole& is_whole);

  /// Every file that the units refer to.
  [[nodiscard]] std::vector<std::string> files() const;

  friend auto fields(SweepLedger& x) {
    return std::tie(x.target_, x.rules_, x.bans_, x.units_, x.clues_, x.history_, x.drafts_);
  }

 private:
  void close_drafts();

  int target_ = 0;
  Rules rules_;
  Bans bans_;
  std::vector<UnitEntry> units_;
  Since<4, std::vector<Clue>> clues_;
  Since<5, SweepHistory> history_;
  Since<6, std::map<int, UnitClosed>> drafts_;
  std::vector<int> waiting_;
  std::size_t open_ = 0;
  int epoch_ = 0;
};

inline auto fields(SavedStates& x) {
  return std::tie(x.range, x.files, x.position, x.size, x.ranks);
}
inline auto fields(ProofFile& x) { return std::tie(x.name, x.checksum); }
inline auto fields(SweepHistory& x) { return std::tie(x.profile, x.states_before); }
inline auto fields(UnitClosed& x) { return std::tie(x.proofs, x.children, x.count); }
inline auto fields(Bans& x) { return std::tie(x.rounds, x.placements); }
inline auto fields(UnitEntry& x) {
  return std::tie(x.states, x.parent, x.weight, x.state, x.proof, x.count);
}

}  // namespace dominomax
