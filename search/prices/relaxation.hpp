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
  void set_capacity(int point, float capacity) { at(kGiven, kPrice, point) = capacity; }
  void forbid(Brick brick);
  /// Takes a brick's points off the board, and so forbids every brick that overlaps it.
  void fix(Brick brick);

  /// Runs `iterations` steps, and restarts from the result after every `run` of them.
  void iterate(int iterations, int run, const ShouldStop& stop);

  /// The number of points that an iteration visits.
  [[nodiscard]] int length() const { return std::max(0, end_ - from_); }
  [[nodiscard]] bool allows(Brick brick) const {
    return at(kGiven, use_of(brick), brick.anchor) > 0;
  }
  [[nodiscard]] float use(Brick brick) const { return at(kValue, use_of(brick), brick.anchor); }
  /// The price of the capacity that is left: near the optimum, but not a bound.
  [[nodiscard]] double estimate() const;
  /// The proposed prices of the points that are left.
  [[nodiscard]] std::span<const float> proposal() const;
  [[nodiscard]] Prices prices(const Floors& floors = {}) const {
    return Prices::from_proposal(*grid_, from_, proposal(), floors);
  }
  /// The values of all variables that are left. Another copy of this LP can go on from them.
  [[nodiscard]] std::vector<float> solution() const;
  void set_solution(std::span<const float> values);

 private:
  /// The LP's variables at each point are its price, and the uses of the bricks anchored there.
  using Variable = int;
  static constexpr Variable kPrice = 0;
  /// What it keeps of each, as in a kernels::LpColumn. Each is one row of `data_`.
  enum Aspect : std::uint8_t { kValue, kAnchor, kGiven, kReflected };

  static Variable use_of(Brick brick) { return 1 + brick.kind; }
  [[nodiscard]] int rows() const { return (kReflected + 1) * variables_; }
  [[nodiscard]] std::size_t index(Aspect aspect, Variable variable, int point) const {
    return (aspect * variables_ + variable) * pitch_ + pad_ + point;
  }
  [[nodiscard]] float& at(Aspect aspect, Variable variable, int point) {
    return data_[index(aspect, variable, point)];
  }
  [[nodiscard]] const float& at(Aspect aspect, Variable variable, int point) const {
    return data_[index(aspect, variable, point)];
  }
  [[nodiscard]] float& worth(Brick brick) { return at(kGiven, use_of(brick), brick.anchor); }

  const Grid* grid_;
  int variables_;
  int from_ = 0;
  int end_;  ///< No brick that is worth anything reaches this point.
  int pad_;
  int pitch_;
  Buffer<float> data_;
};

}  // namespace dominomax
