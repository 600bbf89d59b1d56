#pragma once

#include <map>
#include <optional>
#include <vector>

#include "common/result.hpp"
#include "partition/ledger/part_ledger.hpp"
#include "search/parts/layout.hpp"

namespace dominomax {

/// The counting of one part's maximum packings.
struct PartCount {
  int maximum = 0;
  /// Once peeling is over: the placements that no maximum packing has. `work` then lacks them.
  std::optional<Packing> banned;
  PartLedger work;
  /// By the code of each motion that matters: how many it keeps, if that is known. 0 keeps all.
  std::map<int, std::optional<Big>> kept;
  std::array<Place, 2> box{};  ///< Of those motions. It follows from the board, and is not saved.

  [[nodiscard]] const std::optional<Big>& all() const { return kept.at(0); }
  /// Also drops any sweep that was counting them.
  void set_all(Big count);
  /// The first whose packings are not yet counted. There must be one.
  [[nodiscard]] Symmetry next_motion() const;
  [[nodiscard]] bool complete() const;
  /// Ends peeling. What it has banned, the part's symmetries ban too.
  void leave_out_bans();
};

/// The flags that change how a count is made. Two counts by different methods confirm each other.
struct CountMethod {
  std::optional<Order> order;  ///< With none, a trial chooses.
  Rules rules;                 ///< The mirror and dominance rules are never used, so are left on.
  bool outline = true;
  bool patchwork = true;

  [[nodiscard]] Count::Run described() const;
  friend bool operator==(const CountMethod&, const CountMethod&) = default;
};

/// The counting of a board's maximum packings. Reductions lose packings, so it has its own parts.
class CountLedger {
 public:
  CountLedger() = default;
  /// `best` must be a maximum packing.
  CountLedger(const Problem& problem, const Packing& best, CountMethod method);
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

  friend auto fields(CountLedger& x) { return std::tie(x.parts_, x.method_); }

 private:
  Layout layout_;
  std::vector<Symmetry> group_;
  std::vector<PartCount> parts_;
  CountMethod method_;
};

inline auto fields(CountMethod& x) { return std::tie(x.order, x.rules, x.outline, x.patchwork); }
inline auto fields(PartCount& x) { return std::tie(x.maximum, x.banned, x.work, x.kept); }

}  // namespace dominomax
