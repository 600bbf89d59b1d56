#pragma once

#include <map>
#include <optional>
#include <vector>

#include "formulas/pump.hpp"
#include "formulas/ring.hpp"

namespace dominomax::formulas {

/// All that is proved of a family, in worths. It is both the checkpoint and the certificate.
struct Evidence {
  Family family;
  std::vector<Pump> pumps{};
  std::vector<RingBound> bounds{};
  std::vector<Track> terms{};  ///< Single sizes that have results of their own.
  int attempts = 0;            ///< That the search for a proof has ended.

  /// The best at one size, or null.
  [[nodiscard]] const Track* lower(const Big& n) const;
  [[nodiscard]] const Track* upper(const Big& n) const;
  [[nodiscard]] bool settles(const Big& n) const;
  /// Of a size that it settles, as users see it.
  [[nodiscard]] Optimum optimum(const Big& n) const;

  /// The best for the large sizes of n's class, or null.
  [[nodiscard]] const Pump* pump_for_all(int n, int period) const;
  [[nodiscard]] const RingBound* bound_for_all(int n, int period) const;
  /// Whether those two meet.
  [[nodiscard]] bool settles_all(int n, int period) const;

  /// Each takes what is better than all that it has.
  void offer(Pump pump);
  void offer(RingBound bound);

  /// Empty unless all large sizes are settled.
  [[nodiscard]] std::optional<Formula> theorem() const;
  /// The optima from size 1 on, up to the first that is not settled, or up to `last`.
  [[nodiscard]] std::map<int, Optimum> first_terms(int last) const;
  /// One that fits those terms, and breaks no bound.
  [[nodiscard]] std::optional<Formula> conjecture() const;
  /// One polynomial that is at most, or at least, the optimum at every size from some n on.
  [[nodiscard]] std::optional<Track> lower_for_all() const;
  [[nodiscard]] std::optional<Track> upper_for_all() const;

  /// Drops what has another period than a divisor of this one, and the terms that it can do
  /// without.
  void keep_for(int period);
};

}  // namespace dominomax::formulas
