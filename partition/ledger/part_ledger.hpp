#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "partition/ledger/sweep_ledger.hpp"
#include "search/sweep/course.hpp"

namespace dominomax {

/// What a rank needs to rebuild a part's grid and prices.
struct Pricing {
  Packing placements;  ///< In order.
  Order order = Order::kNarrowest;
  std::vector<std::int32_t> values;  ///< With none, each point costs a sixth.

  [[nodiscard]] Grid grid() const { return Grid(placements, order); }
  [[nodiscard]] Prices prices(const Grid& grid) const;
  [[nodiscard]] Course course(int target, const Rules& rules, const Packing& banned = {},
                              Counting counting = Counting::kNone,
                              std::vector<Clue> clues = {}) const;
};

/// A complete sweep, as certificates state it.
Refutation refutation_of(const SweepLedger& sweep, const Pricing& pricing,
                         Counting counting = Counting::kNone);

/// How far the prices have come. A sweep needs them in their final order.
enum class Priced : std::uint8_t { kNot, kRoughly, kFully, kInOrder };
static_assert(int(Priced::kFully) == 2 && int(Priced::kInOrder) == 3, "as checkpoints hold them");

/// The work that has gone into a part. Seconds are summed over ranks.
struct Effort {
  int attempts = 0;  ///< Of the finders.
  int patch_attempts = 0;
  double find_seconds = 0;
  double peel_seconds = 0;  ///< On the rounds toward the current target.
  double patch_seconds = 0;
  double sweep_seconds = 0;
  double core_seconds = 0;
  std::int64_t states = 0;
};

/// Rounds of peeling that leave no packing above `bound`.
struct OutlineProof {
  int bound = 0;
  std::vector<Round> rounds;
};

/// All that is known about one part of a board, and all that is left to do there.
class PartLedger {
 public:
  PartLedger() = default;
  explicit PartLedger(Packing placements) { recover(std::move(placements)); }
  /// Checkpoints leave the placements out. This takes them, and throws unless the rest fits them.
  void recover(Packing placements);

  [[nodiscard]] const Pricing& pricing() const { return pricing_; }
  [[nodiscard]] const Packing& placements() const { return pricing_.placements; }
  [[nodiscard]] Priced priced() const { return priced_; }
  [[nodiscard]] const Packing& incumbent() const { return incumbent_; }
  [[nodiscard]] int lower() const { return static_cast<int>(incumbent_.size()); }
  [[nodiscard]] int upper() const;
  [[nodiscard]] int area_bound() const { return area_bound_; }
  [[nodiscard]] int price_bound() const { return price_bound_; }
  [[nodiscard]] const std::map<int, SweepLedger>& sweeps() const { return sweeps_; }
  /// The sweep for the upper bound as a target, or else the one that has proved it, or null.
  [[nodiscard]] const SweepLedger* latest_sweep() const;
  /// The sweep that has refuted the target just above this one, or null.
  [[nodiscard]] const SweepLedger* sweep_above(int target) const;
  /// The rounds so far toward a target.
  [[nodiscard]] Peeling peeling(int target) const;
  [[nodiscard]] int rounds() const;
  [[nodiscard]] Effort& effort() { return effort_; }
  [[nodiscard]] const Effort& effort() const { return effort_; }

  /// Verifies a packing, and takes it unless it is smaller. Ties are taken: finders drift on them.
  void offer(Packing packing);
  void set_prices(Order order, std::vector<std::int32_t> values, Priced priced);
  /// `bound` matters only if the peeling has refuted its target.
  void set_peeling(Peeling peeling, int bound);
  void set_patching(Patching patching) { patching_ = std::move(patching); }
  /// The sweep for a target. A new one takes `rules`, and peeling's bans if it is to have them.
  SweepLedger& sweep(int target, const Rules& rules, bool with_bans = false);
  void drop_sweeps() { sweeps_.clear(); }

  /// Lowers the upper bound by any sweep that is complete, and drops what has become moot.
  void settle();
  /// Takes back what rests on proof files that are lost, and returns those.
  std::vector<std::string> mend(const IsWhole& is_whole);
  [[nodiscard]] std::vector<std::string> files() const;

  /// The share of the target's sweep that lies behind: each unit's weight times the share of the
  /// points that it has passed. `positions` overrides those of leased units.
  [[nodiscard]] double share_swept(int target, const std::map<int, int>& positions = {}) const;

  [[nodiscard]] ProofKind proof_kind() const;
  [[nodiscard]] Proof proof() const;
  /// Whether that proof needs better prices than a sixth for each point.
  [[nodiscard]] bool needs_prices() const;

  friend auto fields(PartLedger& x) {
    return std::tie(x.pricing_.order, x.pricing_.values, x.priced_, x.incumbent_, x.peeling_,
                    x.outline_, x.patching_, x.refutation_, x.sweeps_, x.effort_);
  }

 private:
  Pricing pricing_;
  Priced priced_ = Priced::kNot;
  Packing incumbent_;
  Peeling peeling_;
  std::optional<OutlineProof> outline_;
  std::optional<Patching> patching_;
  std::optional<SweepLedger> refutation_;
  std::map<int, SweepLedger> sweeps_;
  Effort effort_;
  int area_bound_ = 0;
  int price_bound_ = 0;
};

inline auto fields(Pricing& x) { return std::tie(x.placements, x.order, x.values); }
inline auto fields(OutlineProof& x) { return std::tie(x.bound, x.rounds); }
inline auto fields(Effort& x) {
  return std::tie(x.attempts, x.patch_attempts, x.find_seconds, x.peel_seconds, x.patch_seconds,
                  x.sweep_seconds, x.core_seconds, x.states);
}

}  // namespace dominomax
