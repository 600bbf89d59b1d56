#pragma once

#include <array>
#include <optional>

#include "common/problem.hpp"

namespace dominomax {

inline constexpr int kFirstOfFormula = 23;

/// The maximum from D_23 on, by the theorems of docs/every-n.md. The solver only aims at it, and
/// proves each size anew.
constexpr int conjecture(int n) {
  constexpr std::array kConstant{12, -2, 2, -12, 8, -6, 6, -8, 8, -6, 14, 0};
  return (n * n + (n % 2 == 0 ? 3 * n : n) + kConstant[n % 12]) / 12;
}

inline std::optional<int> conjecture_for(const Problem& problem) {
  if (problem.shape != Shape::kDiamond || problem.n < kFirstOfFormula) return std::nullopt;
  return conjecture(problem.n);
}

}  // namespace dominomax
