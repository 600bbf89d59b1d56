#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "common/symmetry.hpp"
#include "search/grid.hpp"

namespace dominomax {

/// Prices and waste are counted in units of 1/kScale of a brick.
using Cost = std::int64_t;
inline constexpr Cost kScale = Cost{1} << 20;

/// Further demands on prices: a least price for each point, and a least excess for each brick slot.
/// Empty lists demand nothing.
struct Floors {
  std::vector<std::int32_t> points;
  std::vector<std::int32_t> bricks;

  [[nodiscard]] std::int32_t of(int point) const { return points.empty() ? 0 : points[point]; }
  [[nodiscard]] std::int32_t of(const Grid& grid, Brick brick) const {
    return bricks.empty() ? 0 : bricks[grid.slot(brick)];
  }
};

/// A price from 0 to kScale for each point from `from` on, such that every usable brick anchored
/// there costs at least kScale. No packing of those bricks holds more than the total pays for.
class Prices {
 public:
  Prices() = default;

  /// Throws unless `values` are valid prices for the points from `from` on.
  static Prices verified(const Grid& grid, int from, std::vector<std::int32_t> values);

  /// The values of prices that another member of a team holds, and so has verified.
  static Prices copied(int from, std::vector<std::int32_t> values);

  /// Rounds a proposal, then repairs it until it is valid, so solver error cannot weaken a proof.
  /// The proposal is for what lies above `floors`, which are met unless a price hits its cap.
  static Prices from_proposal(const Grid& grid, int from, std::span<const float> proposal,
                              const Floors& floors = {});

  /// An equal share of a brick for every point: the area bound.
  static Prices uniform(const Grid& grid);

  /// The mean over `symmetries`, which must be a group of symmetries of the grid, rounded up.
  [[nodiscard]] Prices averaged(const Grid& grid, std::span<const Symmetry> symmetries) const;

  /// The same prices, on a grid of the same bricks in another order.
  [[nodiscard]] Prices renumbered(const Grid& grid, const Grid& other) const;

  /// Those of the grid's points, by row and column.
  [[nodiscard]] std::vector<std::int32_t> in_row_order(const Grid& grid) const;

  [[nodiscard]] bool meets(const Grid& grid, const Floors& floors) const;

  [[nodiscard]] int from() const { return from_; }
  [[nodiscard]] const std::vector<std::int32_t>& values() const { return values_; }
  /// Zero past the last point.
  [[nodiscard]] std::int32_t operator[](int point) const {
    return point - from_ < std::ssize(values_) ? values_[point - from_] : 0;
  }

  [[nodiscard]] Cost total() const { return total_; }
  /// The price of the points from `point` on.
  [[nodiscard]] Cost total_from(int point) const;
  [[nodiscard]] int upper_bound() const { return static_cast<int>(total_ / kScale); }

  /// What a packing of `target` bricks may waste; negative if there is no such packing.
  [[nodiscard]] Cost slack(int target) const { return total_ - target * kScale; }

  /// What a brick costs above one, which a packing wastes by using it.
  [[nodiscard]] Cost excess(const Grid& grid, Brick brick) const {
    Cost cost = -kScale;
    for (const int offset : grid.shape(brick.kind)) {
      cost += values_[brick.anchor + offset - from_];
    }
    return cost;
  }

 private:
  int from_ = 0;
  std::vector<std::int32_t> values_;
  Cost total_ = 0;
};

}  // namespace dominomax
