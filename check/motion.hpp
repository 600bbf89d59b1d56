#pragma once

#include <vector>

#include "brick.hpp"

namespace check {

/// One of the eight motions of a square, but for a shift. By the bits of its code it transposes
/// (4), and then reverses the rows (2) and the columns (1).
struct Motion {
  static constexpr int kCodes = 8;
  static constexpr int kHalfTurn = 3;
  int code = 0;

  [[nodiscard]] Cell operator()(Cell cell) const;
  /// This one, and then `next`.
  [[nodiscard]] Motion then(Motion next) const;
  [[nodiscard]] Motion inverse() const;
  auto operator<=>(const Motion&) const = default;
};

/// A motion, with the shift that brings some cells back to the top-left corner of their box.
class Move {
 public:
  Move(Motion motion, const Cells& cells);

  [[nodiscard]] Cell operator()(Cell cell) const;
  [[nodiscard]] Brick operator()(const Brick& brick) const;
  /// For a point as Brick::points gives it.
  [[nodiscard]] Cell of_point(Cell point, Touch touch) const;
  /// The images, in order.
  [[nodiscard]] std::vector<Brick> operator()(std::vector<Brick> bricks) const;

 private:
  Motion motion_;
  Cell shift_;
};

Cells cells_of(const std::vector<Brick>& bricks);

}  // namespace check
