#pragma once

#include <span>

#include "search/buffer.hpp"
#include "search/grid.hpp"
#include "search/prices/prices.hpp"
#include "search/rules.hpp"

namespace dominomax {

/// The packing LP, solved approximately by restarted Halpern primal-dual iterations.
///
/// On a Grid the constraint matrix is a stencil, so an iteration is two passes of vector code.
/// Unlike an interior-point solve it can stop anywhere, and go on from there after a change.
/// It only proposes: nothing here is trusted until Prices has verified it.
class Relaxation {
 public:
  /// `grid` must outlive this object and its copies.
  explicit Relaxation(const Grid& grid);

  /// The LP for what prices must add to `floors`.
  Relaxation(const Grid& grid, const Floors& floors);

  /// Drops the points before `point`, and the bricks anchored there.
  void advance_to(int point);
  /// From now on, the prices and bricks from `point` on stay as they are.
  void freeze_from(int point) { end_ = std::min(end_, point); }
  void set_capacity(int point, float capacity) { at(kCapacity, point) = capacity; }
  void forbid(Brick brick);
  /// Takes a brick's points off the board, and so forbids every brick that overlaps it.
  void fix(Brick brick);

  /// Runs `iterations` steps, and restarts from the result after every `run` of them.
  void iterate(int iterations, int run, const ShouldStop& stop);

  /// The number of points that an iteration visits.
  [[nodiscard]] int length() const { return std::max(0, end_ - from_); }
  [[nodiscard]] bool allows(Brick brick) const { return at(worth_row(brick), brick.anchor) > 0; }
  [[nodiscard]] float use(Brick brick) const {
    return at(kUse + static_cast<int>(brick.direction), brick.anchor);
  }
  /// The price of the capacity that is left: near the optimum, but not a bound.
  [[nodiscard]] double estimate() const;
  /// The proposed prices of the points that are left.
  [[nodiscard]] std::span<const float> proposal() const;
  [[nodiscard]] Prices prices(const Floors& floors = {}) const {
    return Prices::from_proposal(*grid_, from_, proposal(), floors);
  }

 private:
  // The rows of `data_`. Those for bricks come in pairs, flat and upright.
  static constexpr int kUse = 0;
  static constexpr int kPrice = 2;
  static constexpr int kAnchor = 3;
  static constexpr int kWorth = 6;
  static constexpr int kCapacity = 8;
  static constexpr int kReflected = 9;
  static constexpr int kRows = 11;

  static int worth_row(Brick brick) { return kWorth + static_cast<int>(brick.direction); }
  [[nodiscard]] float& at(int row, int point) { return data_[row * pitch_ + pad_ + point]; }
  [[nodiscard]] const float& at(int row, int point) const {
    return data_[row * pitch_ + pad_ + point];
  }

  const Grid* grid_;
  int from_ = 0;
  int end_;  ///< No brick that is worth anything reaches this point.
  int pad_;
  int pitch_;
  Buffer<float> data_;
};

}  // namespace dominomax
