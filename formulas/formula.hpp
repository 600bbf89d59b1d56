#pragma once

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/big.hpp"

namespace dominomax::formulas {

using Fraction = boost::multiprecision::number<boost::multiprecision::cpp_rational_backend,
                                               boost::multiprecision::et_off>;

Big rounded_down(const Fraction& fraction);

/// c₀ + c₁n + c₂n².
struct Quadratic {
  std::array<Fraction, 3> c{};

  /// With these values at n, n + step and n + 2·step.
  static Quadratic through(int n, int step, const std::array<Fraction, 3>& values);
  [[nodiscard]] Fraction operator()(const Fraction& n) const {
    return c[0] + n * (c[1] + n * c[2]);
  }
  [[nodiscard]] Quadratic operator-() const { return {{-c[0], -c[1], -c[2]}}; }

  friend bool operator==(const Quadratic&, const Quadratic&) = default;
  /// For all large n.
  friend bool operator<(const Quadratic& a, const Quadratic& b) {
    return std::tie(a.c[2], a.c[1], a.c[0]) < std::tie(b.c[2], b.c[1], b.c[0]);
  }
};

/// An optimum. It is empty where no packing keeps the rule, and so is below all others.
using Optimum = std::optional<Big>;

/// A bound on the worth at the sizes from, from + period, and so on. With no period, at one size.
struct Track {
  int from = 0;
  int period = 0;
  std::optional<Quadratic> worth{};  ///< Empty for no packing.

  static Track single(int n, const Optimum& optimum);
  [[nodiscard]] bool covers(const Big& n) const {
    return period == 0 ? n == from : n >= from && (n - from) % period == 0;
  }
  [[nodiscard]] Optimum operator()(const Big& n) const {
    return worth ? Optimum(rounded_down((*worth)(n))) : std::nullopt;
  }
};

/// From some n on, a polynomial for each class of n modulo the period.
struct Formula {
  int from = 0;
  std::vector<std::optional<Quadratic>> classes;

  [[nodiscard]] int period() const { return static_cast<int>(classes.size()); }
  [[nodiscard]] Optimum operator()(const Big& n) const;
  /// With the least period.
  [[nodiscard]] Formula reduced() const;
  /// The formula for term(n + shift, its value there), which must be a quadratic in each class of
  /// twice the period.
  [[nodiscard]] Formula turned(int shift,
                               const std::function<Fraction(int, const Fraction&)>& term) const;

  friend bool operator==(const Formula&, const Formula&) = default;
};

/// The formula of that degree which fits the longest run of the last terms, if enough terms are
/// left over to confirm it. The terms are by n, with no gap.
std::optional<Formula> fitted(const std::map<int, Optimum>& terms, int degree, int least_period);

}  // namespace dominomax::formulas
