#pragma once

#include <map>
#include <optional>
#include <vector>

#include "common/geometry/layout.hpp"
#include "common/geometry/motions.hpp"
#include "common/geometry/result.hpp"
#include "partition/ledger/part_ledger.hpp"

namespace dominomax {

/// A count by patchwork, with what a checker needs to repeat it.
struct Patched {
  Big count;
  std::vector<std::int32_t> prices;  ///< In row order.
  Patching patching;
};

/// How the packings that one motion keeps were counted: by a sweep, or else by a patchwork.
struct TermRecord {
  std::optional<SweepLedger> sweep;
  std::vector<std::int32_t> prices{};  ///< In row order.
  Patching patching{};
};

/// The counting of one part's maximum packings. Under a rule, each class of motions has a part of
/// its own: the whole board, with the packings that one of them keeps. There may be none.
struct PartCount {
  int maximum = 0;
  /// Once peeling is over: the placements that no maximum packing has. `work` then lacks them.
  std::optional<Packing> banned;
  PartLedger work;
  /// By the code of each motion that matters: how many it keeps, if that is known. 0 keeps all.
  std::map<int, std::optional<Big>> kept;
  std::array<Place, 2> box{};  ///< Of those motions. It follows from the board, and is not saved.
  Since<4, std::vector<Round>> rims{};            ///< That have made the bans.
  Since<4, std::map<int, TermRecord>> records{};  ///< By code.
  Since<4, std::map<int, std::string>> paused{};  ///< By code: the file of a patchwork in hand.

  [[nodiscard]] const std::optional<Big>& all() const { return kept.at(0); }
  void enter(int motion, Patched patched);
  /// Enters a sweep that is complete. The first counts all packings, and a second the half-turned.
  void end_sweep();
  /// Those whose packings are not yet counted.
  [[nodiscard]] std::vector<Symmetry> motions_left() const;
  [[nodiscard]] bool complete() const;
  /// Enters the count, if that needs no search.
  void count_if_plain();
  /// Ends peeling. What it has banned, the part's symmetries ban too.
  void leave_out_bans();

  /// As for a PartLedger.
  std::vector<std::string> mend(const IsWhole& is_whole);
  [[nodiscard]] std::vector<std::string> files() const;
  /// Of a complete count. Empty if an earlier version has done some of it.
  [[nodiscard]] std::optional<CountProof> proof(const Placement& first) const;
};

/// The flags that change how a count is made. Two counts by different methods confirm each other.
struct CountMethod {
  std::optional<Order> order;  ///< With none, a trial chooses.
  /// The mirror and dominance rules are never used, so they and the period are the same in all.
  Rules rules{.period = kStage};
  bool outline = true;
  bool patchwork = true;

  [[nodiscard]] Count::Run described() const;
  friend bool operator==(const CountMethod&, const CountMethod&) = default;
};

/// The counting of a board's maximum packings. Reductions lose packings, so it has its own parts.
class CountLedger {
 public:
  CountLedger() = default;
  /// `best` must be a maximum packing, and have that worth.
  CountLedger(const Problem& problem, const Packing& best, int worth, CountMethod method);
  /// As for a PartLedger.
  void recover(const Problem& problem);

  [[nodiscard]] const CountMethod& method() const { return method_; }
  /// A count from version 2 does not say how it was begun. It takes on a method that all its work
  /// so far would have followed.
  void adopt_if_fitting(const CountMethod& method);
  [[nodiscard]] double core_seconds() const;
  [[nodiscard]] std::vector<PartCount>& parts() { return parts_; }
  [[nodiscard]] const std::vector<PartCount>& parts() const { return parts_; }
  [[nodiscard]] bool complete() const;
  /// Empty unless it is complete.
  [[nodiscard]] std::optional<Count> count() const;
  [[nodiscard]] std::optional<std::vector<CountProof>> proof() const;

  friend auto fields(CountLedger& x) { return std::tie(x.parts_, x.method_); }

 private:
  Layout layout_;
  std::vector<Symmetry> group_;
  std::vector<MotionClass> classes_;  ///< Under a rule, in place of those two.
  std::vector<PartCount> parts_;
  CountMethod method_;
};

inline auto fields(CountMethod& x) { return std::tie(x.order, x.rules, x.outline, x.patchwork); }
inline auto fields(TermRecord& x) { return std::tie(x.sweep, x.prices, x.patching); }
inline auto fields(PartCount& x) {
  return std::tie(x.maximum, x.banned, x.work, x.kept, x.rims, x.records, x.paused);
}

}  // namespace dominomax
