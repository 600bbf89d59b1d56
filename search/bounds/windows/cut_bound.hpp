#pragma once

#include <array>
#include <optional>
#include <vector>

#include "search/bounds/windows/balance.hpp"
#include "search/bounds/windows/reading.hpp"
#include "search/meter.hpp"
#include "search/stage/margins.hpp"

namespace dominomax {

/// What the windows of one cutting say about the states of a layer, under a few splits.
///
/// Window rule: the placements of a completion leave traces that meet the demands of each window,
/// and their worths add up to all the waste that those placements save. So a state must still waste
/// the price of its free sites, less the windows' best worths. An early split counts only early
/// waste, which the mirror rule limits.
class CutBound {
 public:
  explicit CutBound(Cutting cutting);

  [[nodiscard]] const Cutting& cutting() const { return cutting_; }
  /// Solves the windows from the board's start. False if stopped, or past `most_weight` in all.
  bool build(std::size_t most_weight, const Meter& meter);
  /// Drops the nodes that layers have added since.
  void forget();

  /// `slot` is below kSplitsOfAKind. The split must have this cutting's cuts.
  void set(int slot, Split split);
  /// Keeps just these. Throws if they are too many.
  void hold(std::span<const Split> splits);
  /// The early ones apply only in the first half of a setup.
  [[nodiscard]] std::vector<const Split*> splits(bool with_early) const;

  /// If it is stopped, the margins are only partly lowered.
  void lower_margins(const SweepSetup& setup, const Layer& layer, Margins& margins,
                     const Meter& meter);
  /// A split that is balanced for these states, from the newest of its kind. Empty if there are
  /// none, or it was stopped.
  std::optional<Split> fitted(const SweepSetup& setup, const Layer& sample, bool early,
                              const Meter& meter);
  /// Puts it in the slot of the oldest of its kind, which is never the first.
  void take(Split split);

 private:
  /// A layer's states in each window. Empty if it was stopped.
  std::optional<Sources> sources(const SweepSetup& setup, const Layer& layer, const Meter& meter);
  [[nodiscard]] std::array<bool, kWindowLanes> lanes_in_use() const;
  template <int Words>
  bool add(const Spots<Words>& spots, int position, const Meter& meter);
  template <int Words>
  void lower_margins_as(const SweepSetup& setup, const Layer& layer, Margins& margins,
                        const Meter& meter);

  Cutting cutting_;
  std::array<std::optional<Split>, kWindowLanes> splits_;
  std::array<int, 2> newest_{};  ///< The slot of each kind that was last filled.
};

}  // namespace dominomax
