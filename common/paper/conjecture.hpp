#pragma once

#include <array>
#include <optional>

#include "common/problem.hpp"

namespace dominomax {

/// A formula that matches every maximum known from D_23 on. It guides finders and fills a column
/// in reports. It is never a bound.
constexpr int conjecture(int n) {
  constexpr std::array kConstant{12, -2, 2, -12, 8, -6, 6, -8, 8, -6, 14, 0};
  return (n * n + (n % 2 == 0 ? 3 * n : n) + kConstant[n % 12]) / 12;
}

inline std::optional<int> conjecture_for(const Problem& problem) {
  if (problem.shape != Shape::kDiamond || problem.n < 23) return std::nullopt;
  return conjecture(problem.n);
}

}  // namespace dominomax
