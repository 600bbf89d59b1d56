#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

#include "search/bitboard.hpp"
#include "search/grid.hpp"
#include "search/prices/prices.hpp"
#include "search/rules.hpp"

namespace dominomax {

/// The sweep takes at most this many site numbers at a time, and merges states between stages.
inline constexpr int kStage = 16;

/// The widest regular grid that a sweep can take, and the widest of any other.
inline constexpr int kMaxSpan = kMostRegularWords * kWordBits - kStage;
inline constexpr int kMaxOtherSpan = kWidths.back() * kWordBits - kStage;
inline bool can_be_swept(const Grid& grid) {
  return grid.span() <= (grid.is_regular() ? kMaxSpan : kMaxOtherSpan);
}

/// The most slack that a sweep can have: waste is kept in 32 bits.
inline constexpr Cost kMaxSlack = 256 * kScale;

/// The lowest target whose slack is within that.
inline int lowest_target(const Grid& grid, const Prices& prices) {
  return std::max(grid.least_worth(),
                  prices.upper_bound() + 1 - static_cast<int>(kMaxSlack / grid.scale()));
}

inline constexpr int kWholeShare = 16;

/// Which packings a sweep counts, if it does not seek one.
enum class Counting : std::uint8_t { kNone, kAll, kHalfTurned };

/// What a sweep that succeeds knows of its packing: one bit of a hash of its frontier, at each of
/// some positions. A search that keeps only the states which fit is far smaller.
struct Clue {
  int first = 0;  ///< Bit i of the print is for the position first + i·spacing.
  Word print = 0;
  Cost early_waste = 0;  ///< At least what the packing wastes before the middle.
  int spacing = 0;

  friend bool operator==(const Clue&, const Clue&) = default;
};

/// What all units of one sweep share: the placements, the prices, the target and the rules.
class SweepSetup {
 public:
  /// `prices` must be valid on `grid`, with a slack from 0 to kMaxSlack.
  /// The mirror rule is kept only if a half turn maps the placements and the prices onto
  /// themselves, and the dominance rule only with merging. Both lose packings, so a setup that
  /// counts all has neither. With `clues`, it seeks only the packing that the last of them is of.
  SweepSetup(Grid grid, Prices prices, int target, Rules rules, Counting counting = Counting::kNone,
             std::vector<Clue> clues = {});

  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] const Prices& prices() const { return prices_; }
  [[nodiscard]] int target() const { return target_; }
  [[nodiscard]] const Rules& rules() const { return rules_; }
  [[nodiscard]] bool counting() const { return counting_ != Counting::kNone; }
  [[nodiscard]] const std::vector<Clue>& clues() const { return clues_; }
  /// Where a sweep ends. A count of half-turned packings ends with the first half.
  [[nodiscard]] int end() const {
    return counting_ == Counting::kHalfTurned ? half_end_ : grid_.size();
  }
  [[nodiscard]] Cost slack() const { return prices_.slack(target_); }

  /// The number of words in a frontier.
  [[nodiscard]] int words() const { return words_; }

  [[nodiscard]] bool drops_dominated_at(int position) const {
    return rules_.dominance && position % rules_.period == 0;
  }
  /// Where a stage from `position` ends if it is to be `length` long. None crosses a multiple of
  /// the period or the end of the first half, so what a layer holds does not depend on the lengths.
  [[nodiscard]] int stage_end(int position, int length) const;
  /// The most that a state may have wasted on reaching `position`.
  [[nodiscard]] Cost waste_limit(int position) const;
  /// On reaching `position`, the sites from there up to this one may be closed.
  [[nodiscard]] int closing_end(int position) const;

  /// Whether the closing rule takes a site that is free at `position`. `covers` says which others
  /// are covered.
  [[nodiscard]] bool closes(int site, int position, const std::function<bool(int)>& covers) const;

  /// Whether the mirror rule is on, and all that was decided before `position` is early: its
  /// centre lies strictly before the middle. Other sites and placements are late.
  [[nodiscard]] bool in_first_half(int position) const { return position <= half_end_; }
  /// The most that the packing which is sought wastes on early sites and placements.
  [[nodiscard]] Cost early_waste() const {
    return clues_.empty() ? slack() / 2 : clues_.back().early_waste;
  }
  /// Asks prices to keep `share` sixteenths of each late site's price and late placement's excess.
  [[nodiscard]] Floors late_floors(int share) const;
  /// What prices that meet those floors may take off their bound, in the first half.
  [[nodiscard]] Cost late_waste(int share) const;

 private:
  Grid grid_;
  Prices prices_;
  int target_;
  Rules rules_;
  Counting counting_;
  std::vector<Clue> clues_;
  int words_;
  int half_end_ = -1;
};

}  // namespace dominomax
