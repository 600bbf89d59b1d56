#pragma once

#include <vector>

#include "check/geometry/placement.hpp"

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
  [[nodiscard]] Placement operator()(const Placement& placement) const;
  /// For a site as Placement::sites gives it.
  [[nodiscard]] Cell of_site(Cell site, Touch touch) const;
  /// The images, in order.
  [[nodiscard]] std::vector<Placement> operator()(std::vector<Placement> placements) const;

 private:
  Motion motion_;
  Cell shift_;
};

Cells cells_of(const std::vector<Placement>& placements);

}  // namespace check
