#pragma once

#include <array>

namespace dominomax {

/// The conjecture is made for diamonds from this size on.
inline constexpr int kConjectureFrom = 23;

/// A formula that matches every maximum known from D_23 on. It guides finders and fills a column
/// in reports. It is never a bound.
constexpr int conjecture(int n) {
  constexpr std::array kConstant{12, -2, 2, -12, 8, -6, 6, -8, 8, -6, 14, 0};
  return (n * n + (n % 2 == 0 ? 3 * n : n) + kConstant[n % 12]) / 12;
}

}  // namespace dominomax
