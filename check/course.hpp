#pragma once

#include <vector>

#include "claim.hpp"

namespace check {

/// Prices for the points from `from` on, verified against a Course.
struct Repricing {
  Int from = 0;
  Int share = 0;
  std::vector<int> prices;  ///< By point number; zero before `from` and after the last point.
};

/// The sweep's view of a claim: numbered points, usable bricks, and the rules in force.
struct Course {
  /// No frontier is wider than this, with the points of one step.
  static constexpr Int kMaxBits = 768;
  static constexpr Int kStep = 4;
  static constexpr Int kStage = 16;  ///< Dominated states go at the multiples of this.

  Int scale = 1;
  Int slack = 0;
  Int size = 0;       ///< One past the last point's number.
  Int span = 0;       ///< How far a brick reaches past its first point.
  Int half_end = -1;  ///< The last position at which all that is decided is early.
  bool closing = false;
  bool dominance = false;
  Int down = 0;  ///< The strides.
  Int right = 0;
  bool dominoes = false;  ///< Whether kind 0 is the flat 2×3 brick, and kind 1 the upright one.
  std::vector<std::vector<Int>> offsets;  ///< For each kind of brick, of its points, rising.
  // By point number, and padded so that a frontier may reach past the last point.
  std::vector<bool> is_point;
  std::vector<int> prices;
  std::vector<Cell> places;
  std::vector<std::vector<bool>> present;  ///< By kind: all bricks, and the usable ones.
  std::vector<std::vector<bool>> usable;

  Course(const Claim& claim, const Json& refutation);

  [[nodiscard]] int kinds() const { return static_cast<int>(offsets.size()); }
  /// What the brick of this kind at `anchor` costs above one, under `some` prices.
  [[nodiscard]] Int excess(const std::vector<int>& some, int kind, Int anchor) const;
  /// Where only early waste counts, a late point has no price.
  [[nodiscard]] Int counted_price(Int point, bool early) const {
    return early && 2 * point >= size - 1 ? 0 : prices[point];
  }
  [[nodiscard]] Repricing repricing(const Json& entry) const;

 private:
  void require_half_turn(const std::vector<Brick>& forms) const;
};

}  // namespace check
