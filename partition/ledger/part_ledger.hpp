#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/geometry/compile.hpp"
#include "partition/ledger/sweep_ledger.hpp"
#include "search/meter.hpp"
#include "search/stage/setup.hpp"

namespace dominomax {

/// What a rank needs to rebuild a part's grid and prices.
struct Pricing {
  Instance instance;
  Packing placements;  ///< By their numbers there.
  Order order = Order::kNarrowest;
  std::vector<std::int32_t> values;  ///< With none, all sites cost the same.

  [[nodiscard]] Grid grid() const { return Grid(instance, order); }
  [[nodiscard]] Prices prices(const Grid& grid) const;
  [[nodiscard]] SweepSetup setup(int target, const Rules& rules, const Packing& banned = {},
                                 Counting counting = Counting::kNone,
                                 std::vector<Clue> clues = {}) const;
};

/// A complete sweep, as certificates state it.
Refutation refutation_of(const SweepLedger& sweep, const Pricing& pricing,
                         Counting counting = Counting::kNone);

/// How far the prices have come. A sweep needs them in their final order.
enum class Priced : std::uint8_t { kNot, kRoughly, kFully, kInOrder };
static_assert(int(Priced::kFully) == 2 && int(Priced::kInOrder) == 3, "as checkpoints hold them");

/// The work that has gone into a part, summed over ranks. Only the ticks steer a run.
struct Effort {
  int attempts = 0;  ///< Of the finders.
  int patch_failures = 0;
  Ticks find = 0;
  Ticks peel = 0;   ///< On the rounds toward the current target.
  Ticks patch = 0;  ///< On those that have failed.
  Ticks sweep = 0;
  double core_seconds = 0;
  std::int64_t states = 0;
  Since<6, Ticks> all{};
  Since<7, Ticks> ring{};  ///< Those of an attempt that gained nothing count for more.
  Since<7, int> ring_attempts{};
};

/// Rounds of peeling that leave no packing above `bound`.
struct OutlineProof {
  int bound = 0;
  std::vector<Round> rounds;
};

struct RingProof {
  int bound = 0;
  Ring ring;
};

/// All that is known about one part of a board, and all that is left to do there.
class PartLedger {
 public:
  PartLedger() = default;
  PartLedger(Instance instance, Packing placements) {
    recover(std::move(instance), std::move(placements));
  }
  /// Checkpoints leave these two out. This takes them, and throws unless the rest fits them.
  void recover(Instance instance, Packing placements);

  [[nodiscard]] const Instance& instance() const { return pricing_.instance; }
  [[nodiscard]] const Pricing& pricing() const { return pricing_; }
  [[nodiscard]] const Packing& placements() const { return pricing_.placements; }
  [[nodiscard]] Priced priced() const { return priced_; }
  [[nodiscard]] const Packing& incumbent() const { return incumbent_; }
  /// Both are one below the instance's least worth, for no packing.
  [[nodiscard]] int lower() const { return lower_; }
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

  /// Verifies a packing, and takes it unless it is worse. Ties are taken: finders drift on them.
  void offer(Packing packing);
  void set_prices(Order order, std::vector<std::int32_t> values, Priced priced);
  /// `bound` matters only if the peeling has refuted its target.
  void set_peeling(Peeling peeling, int bound);
  /// For the prices that it has, which are final.
  void set_colouring(Colouring colouring) { colouring_.value = std::move(colouring); }
  void set_ring(RingProof proof) { ring_.value = std::move(proof); }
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
  /// sites that it has passed. `positions` overrides those of leased units.
  [[nodiscard]] double share_swept(int target, const std::map<int, int>& positions = {}) const;

  [[nodiscard]] ProofKind proof_kind() const;
  [[nodiscard]] Proof proof() const;
  /// Whether that proof needs better prices than even ones.
  [[nodiscard]] bool needs_prices() const;

  friend auto fields(PartLedger& x) {
    return std::tie(x.pricing_.order, x.pricing_.values, x.priced_, x.incumbent_, x.peeling_,
                    x.outline_, x.patching_, x.refutation_, x.sweeps_, x.effort_, x.ring_,
                    x.colouring_);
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
  Since<7, std::optional<RingProof>> ring_;
  Since<7, std::optional<Colouring>> colouring_;
  int lower_ = 0;
  int area_bound_ = 0;
  int price_bound_ = 0;
};

inline auto fields(Pricing& x) { return std::tie(x.instance, x.placements, x.order, x.values); }
inline auto fields(OutlineProof& x) { return std::tie(x.bound, x.rounds); }
inline auto fields(RingProof& x) { return std::tie(x.bound, x.ring); }
inline auto fields(Effort& x) {
  return std::tie(x.attempts, x.patch_failures, x.find, x.peel, x.patch, x.sweep, x.core_seconds,
                  x.states, x.all, x.ring, x.ring_attempts);
}

}  // namespace dominomax
