#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "search/bitboard.hpp"
#include "search/sweep/course.hpp"
#include "search/sweep/subsets.hpp"

namespace dominomax {

/// Dominance rule: a state with as many bricks as another, and all of its free points, has all of
/// its completions. So the other can go.
///
/// Only states that differ in recent bricks are compared. For dominoes, nearly all such pairs
/// differ in one brick that could slide back along its length, which frees the one or two points at
/// its far end. So only those are tried. For other pieces, all are.
template <int Words>
class Dominance {
 public:
  /// Where the course does not apply the rule at `position`, nothing is dominated.
  Dominance(const Course& course, int position)
      : steps_{course.grid().strides().down, course.grid().strides().right} {
    if (!course.rules().dominance || position % kStage != 0) return;
    const Grid& grid = course.grid();
    for (int kind = 0; kind < grid.kinds(); ++kind) {
      for (const int offset :
           grid.shape(kind).last(grid.is_of_dominoes() ? 1 : grid.points_in_brick())) {
        for (int bit = std::max(0, offset - kStage); bit < offset; ++bit) ends_.set(bit);
      }
    }
    if (grid.is_of_dominoes()) tips_ = ends_;
    tips_.for_each_bit([&](int tip) {
      for (const int step : steps_) {
        if (tip >= step) ends_.set(tip - step);
      }
    });
    ends_.for_each_bit([&](int bit) { prices_[bit] = course.prices()[position + bit]; });
  }

  [[nodiscard]] bool applies() const { return !ends_.none(); }
  /// Whether only `for_rivals` are to be tried.
  [[nodiscard]] bool is_by_sliding() const { return !tips_.none(); }

  /// What a frontier has in common with all that are compared with it.
  [[nodiscard]] Bitboard<Words> stem(const Bitboard<Words>& frontier) const {
    return frontier.without(ends_);
  }

  [[nodiscard]] Sibling<Words> sibling(const Bitboard<Words>& frontier, std::int32_t waste,
                                       std::uint32_t entry) const {
    Sibling<Words> result{frontier & ends_, waste, entry};
    result.ends.for_each_bit([&](int bit) { result.shortfall -= prices_[bit]; });
    return result;
  }

  /// Calls `visit` with each frontier that would dominate this state, and the most waste with which
  /// it does: the same count with fewer covered points is less waste, by their price.
  template <class Visit>
  void for_rivals(const Bitboard<Words>& frontier, std::int32_t waste, Visit visit) const {
    (frontier & tips_).for_each_bit([&](int tip) {
      const std::int32_t rest = waste - prices_[tip];
      if (rest < 0) return;
      const Bitboard<Words> shorter = frontier.without(kPoints[tip]);
      visit(shorter, rest);
      for (const int step : steps_) {
        const int other = tip - step;
        if (other >= 0 && frontier.has(other) && rest >= prices_[other]) {
          visit(shorter.without(kPoints[other]), rest - prices_[other]);
        }
      }
    });
  }

 private:
  static constexpr std::size_t kBits = std::size_t{Words} * kWordBits;
  /// Setting a bit by its index would take a frontier out of its registers.
  static constexpr auto kPoints = [] {
    std::array<Bitboard<Words>, kBits> points{};
    for (std::size_t bit = 0; bit < kBits; ++bit) points[bit].set(static_cast<int>(bit));
    return points;
  }();

  std::array<int, 2> steps_;
  Bitboard<Words> tips_{};  ///< The last points of the dominoes of the last kStage anchors.
  /// The tips, and the points above and left of them. For other pieces, all points of such bricks.
  Bitboard<Words> ends_{};
  std::array<std::int32_t, kBits> prices_{};
};

}  // namespace dominomax
