#pragma once

#include <array>
#include <optional>
#include <string>

#include "check/base/natural.hpp"

namespace check {

using Ratio = boost::multiprecision::number<boost::multiprecision::cpp_rational_backend,
                                            boost::multiprecision::et_off>;

/// From a string such as "-3/14", in its lowest terms.
inline Ratio ratio_from(const Json& json) {
  const std::string text = json;
  require(text.size() < 60 && text.find_first_not_of("-/0123456789") == std::string::npos,
          "a fraction is not valid");
  const Ratio ratio(text);
  require(ratio.str() == text, "a fraction is not in its lowest terms");
  return ratio;
}

/// c₀ + c₁n + c₂n².
struct Polynomial {
  std::array<Ratio, 3> c;

  /// Null stands for no packing.
  static std::optional<Polynomial> from(const Json& json) {
    if (json.is_null()) return std::nullopt;
    require(list(json, "a polynomial").size() == 3, "a polynomial has not three fractions");
    return Polynomial{{ratio_from(json[0]), ratio_from(json[1]), ratio_from(json[2])}};
  }
  /// By Lagrange's formula, with these values at n − step, n and n + step.
  static Polynomial round(Int n, Int step, const std::array<Ratio, 3>& values) {
    const Ratio slope = (values[2] - values[0]) / (2 * step);
    const Ratio bend = (values[2] + values[0] - 2 * values[1]) / (2 * step * step);
    return {{values[1] - slope * n + bend * n * n, slope - 2 * bend * n, bend}};
  }

  [[nodiscard]] Ratio operator()(Int n) const { return c[0] + c[1] * n + c[2] * n * n; }
  bool operator==(const Polynomial&) const = default;
};

}  // namespace check
