#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace dominomax {

/// A whole number of any size, as 64-bit words, low word first, with no zero at the top.
/// Boost.Multiprecision does the arithmetic, and its heavy header stays in one file.
struct Big {
  std::vector<std::uint64_t> words;

  static Big of(std::span<const std::uint64_t> words);
  static Big of(std::uint64_t value) { return of({&value, 1}); }

  [[nodiscard]] std::string decimal() const;
  /// Throws std::logic_error if there is a remainder.
  [[nodiscard]] Big exactly_over(std::uint64_t divisor) const;

  friend Big operator+(const Big& a, const Big& b);
  friend Big operator*(const Big& a, const Big& b);
  friend bool operator==(const Big&, const Big&) = default;
};

}  // namespace dominomax
