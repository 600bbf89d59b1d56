#pragma once

#include <array>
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
  std::array<std::vector<Int>, 2> offsets;  ///< Of a flat and an upright brick's points.
  // By point number, and padded so that a frontier may reach past the last point.
  std::vector<bool> is_point;
  std::vector<int> prices;
  std::array<std::vector<bool>, 2> usable;

  Course(const Claim& claim, const Json& refutation);

  /// What the brick of this kind at `anchor` costs above one, under `some` prices.
  [[nodiscard]] Int excess(const std::vector<int>& some, int kind, Int anchor) const;
  [[nodiscard]] Repricing repricing(const Json& entry) const;

 private:
  void require_half_turn() const;
};

}  // namespace check
