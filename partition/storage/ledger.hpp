#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/result.hpp"
#include "partition/storage/sweep_ledger.hpp"
#include "search/sweep/course.hpp"

namespace dominomax {

/// What a rank needs to rebuild a board's grid and prices.
struct Pricing {
  ProblemRecord problem;
  Order order = Order::kNarrowest;
  std::vector<std::int32_t> prices;

  [[nodiscard]] Grid grid() const { return Grid(problem.problem().board.dominoes(), order); }
  [[nodiscard]] Course course(int target, const Rules& rules) const;
};

inline auto fields(Pricing& x) { return std::tie(x.problem, x.order, x.prices); }

/// The work that has gone into a board.
struct Effort {
  int attempts = 0;  ///< Of the finders.
  double find_seconds = 0;
  double sweep_seconds = 0;
  double core_seconds = 0;
  double sweep_core_seconds = 0;
  std::int64_t states = 0;
};

/// All that is known about one board, and all that is left to do: its checkpoint.
/// It does not depend on the number of ranks. It holds only proved facts, so nothing that rests on
/// the paper's bound can reach a later run.
class Ledger {
 public:
  /// Starts from the paper's packing, or a greedy one, and the area bound.
  Ledger(const Problem& problem, Order order);

  [[nodiscard]] std::string to_bytes() const;
  /// Throws a std::exception, with the cause, unless the bytes are a sound ledger.
  static Ledger from_bytes(std::string_view bytes);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Pricing& pricing() const { return pricing_; }
  /// Whether the prices are final. Sweeps start only then.
  [[nodiscard]] bool priced() const { return priced_; }
  [[nodiscard]] const Packing& incumbent() const { return incumbent_; }
  [[nodiscard]] int lower() const { return static_cast<int>(incumbent_.size()); }
  [[nodiscard]] int upper() const { return refutation_ ? refutation_->target() - 1 : price_bound_; }
  [[nodiscard]] const std::map<int, SweepLedger>& sweeps() const { return sweeps_; }
  /// The sweep that proves the upper bound, or null if the prices do.
  [[nodiscard]] const SweepLedger* refuted_sweep() const {
    return refutation_ ? &*refutation_ : nullptr;
  }
  [[nodiscard]] Effort& effort() { return effort_; }
  [[nodiscard]] const Effort& effort() const { return effort_; }

  /// Verifies a packing, and takes it unless it is smaller. Ties are taken: finders drift on them.
  void offer(Packing packing);
  void set_prices(std::vector<std::int32_t> prices, bool final);
  void rename(const std::string& name) { problem_.name = pricing_.problem.name = name; }
  void set_settings(std::map<std::string, std::string> settings) {
    settings_ = std::move(settings);
  }

  /// The sweep for a target above `lower` and at most `upper`. A new one takes `rules`.
  SweepLedger& sweep(int target, const Rules& rules);
  /// Lowers the upper bound by any sweep that is complete, and drops those that have become moot.
  /// Returns the files that the ledger no longer refers to.
  std::vector<std::string> settle();
  [[nodiscard]] std::vector<std::string> files() const;

  /// The share of the target's sweep that lies behind: each unit's weight times the part of the
  /// board that it has passed. `positions` overrides those of leased units.
  [[nodiscard]] double share_swept(int target, const std::map<int, int>& positions = {}) const;

  /// With `assume_paper`, a packing that reaches the paper's upper bound is conditional.
  [[nodiscard]] Status status(bool assume_paper) const;
  [[nodiscard]] Result result(bool assume_paper) const;

  friend auto fields(Ledger& x) {
    return std::tie(x.pricing_, x.priced_, x.incumbent_, x.refutation_, x.sweeps_, x.effort_,
                    x.settings_);
  }

 private:
  Ledger() = default;
  [[nodiscard]] Refutation refutation(const SweepLedger& sweep) const;

  Problem problem_;
  Pricing pricing_;
  bool priced_ = false;
  int price_bound_ = 0;
  Packing incumbent_;
  std::optional<SweepLedger> refutation_;
  std::map<int, SweepLedger> sweeps_;
  Effort effort_;
  std::map<std::string, std::string> settings_;
};

}  // namespace dominomax
