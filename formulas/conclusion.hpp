#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "formulas/evidence.hpp"

namespace dominomax::formulas {

/// What some evidence says, in the numbers that users see: the fewest are above zero.
struct Conclusion {
  std::optional<Formula> formula{};
  bool is_proven = false;
  /// The sizes that are settled, but those that a proven formula covers.
  std::map<int, Optimum> terms{};
  /// Where it is not proven: the best bounds that hold at all large sizes.
  std::optional<Track> lower{};
  std::optional<Track> upper{};

  explicit Conclusion(const Evidence& evidence);

  [[nodiscard]] const char* status() const {
    return is_proven ? "proven" : formula ? "conjecture" : "open";
  }
  /// Makes it speak of term(n + shift, the optimum there), from n = first on.
  void turn(int shift, int first, const std::function<Fraction(int, const Fraction&)>& term);
};

}  // namespace dominomax::formulas
