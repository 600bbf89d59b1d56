#pragma once

#include <array>

namespace dominomax {

/// From here on the formula has no exceptions.
inline constexpr int kFirstOfFormula = 23;

/// The maximum of D_n, by the theorem of docs/results.md. The solver only aims at it, and proves
/// each size anew.
constexpr int formula(int n) {
  constexpr std::array kConstant{12, -2, 2, -12, 8, -6, 6, -8, 8, -6, 14, 0};
  const int change = n == 3 ? 1 : n == 0 || n == 4 || n == 11 || n == 13 || n == 22 ? -1 : 0;
  return (n * n + (n % 2 == 0 ? 3 * n : n) + kConstant[n % 12]) / 12 + change;
}

}  // namespace dominomax
