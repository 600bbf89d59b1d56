#pragma once

#include <array>
#include <optional>
#include <vector>

#include "search/sweep/margins.hpp"
#include "search/windows/balance.hpp"

namespace dominomax {

/// What the windows of one cutting say about the states of a layer, under a few splits.
///
/// Window rule: the bricks of a completion leave disjoint traces on each window's free points, and
/// their worths add up to all the waste that those bricks save. So a state must still waste the
/// price of its free points, less the windows' best worths. An early split counts only early waste,
/// which the mirror rule limits.
class Outlook {
 public:
  /// It holds this many early splits, and as many others.
  static constexpr int kSplitsOfAKind = kWindowLanes / 2;

  explicit Outlook(Cutting cutting);

  [[nodiscard]] const Cutting& cutting() const { return cutting_; }
  /// Solves the windows from the board's start. False if stopped, or past `most_nodes` in all.
  bool build(std::size_t most_nodes, const ShouldStop& stop);
  /// Drops the nodes that layers have added since.
  void forget();

  /// `slot` is below kSplitsOfAKind. The split must have this cutting's cuts.
  void set(int slot, Split split);
  /// Keeps just these. Throws if they are too many.
  void hold(std::span<const Split> splits);
  /// The early ones apply only in the first half of a course.
  [[nodiscard]] std::vector<const Split*> splits(bool with_early) const;

  /// False if it was stopped. The margins are then only partly lowered.
  bool lower_margins(const Course& course, const Layer& layer, Margins& margins,
                     const ShouldStop& stop);
  /// A layer's states in each window. Empty if it was stopped.
  std::optional<Sources> sources(const Course& course, const Layer& layer, const ShouldStop& stop);

 private:
  class Reading;

  static int lane_of(bool early, int slot) { return (early ? kSplitsOfAKind : 0) + slot; }
  bool add(const Sources& spots, int position, const ShouldStop& stop);

  Cutting cutting_;
  std::array<std::optional<Split>, kWindowLanes> splits_;
};

}  // namespace dominomax
