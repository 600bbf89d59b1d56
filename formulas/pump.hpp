#pragma once

#include <optional>
#include <vector>

#include "formulas/family.hpp"
#include "formulas/formula.hpp"

namespace dominomax::formulas {

/// Takes each depth that is past its start back by whole steps, to within one step of that start.
struct Folding {
  std::vector<int> starts{};  ///< One for each side. With none, nothing is folded.
  int step = 0;

  [[nodiscard]] Frame::Depths operator()(const Frame& frame, Place at) const;
  /// On a board of this length, each placement sees all that it can see on any longer one.
  [[nodiscard]] int full_length(const Frame& frame) const;
};

/// A packing that grows to any size in its class. A larger board has a form wherever this one has
/// it at the same folded depths.
struct Pump {
  Track track;
  int size = 0;
  std::vector<int> starts{};  ///< Of its folding.
  Packing pieces{};           ///< Under the rule; the first of each orbit.

  /// That which holds for its own size alone. The packing is verified.
  static Pump single(const Family& family, int n, Packing pieces);
  /// Empty unless it keeps the rule at all large sizes. Its track starts as low as it can.
  static std::optional<Pump> of(const Family& family, int size, int period, std::vector<int> starts,
                                Packing pieces);

  /// The whole packing, in the family's model.
  [[nodiscard]] Packing at(const Family& family, int n) const;
};

/// Seeks a stretch of a packing of a strip that repeats, and gains what the formula does.
std::optional<Pump> pump_in(const Family& family, int n, const Packing& pieces,
                            const Formula& formula);

}  // namespace dominomax::formulas
