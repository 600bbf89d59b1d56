#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace dominomax {

/// A whole number of any size. One of 64 bits takes no memory and no time; for larger ones
/// Boost.Multiprecision does the arithmetic, and its heavy header stays in one file.
struct Big {
  std::uint64_t low = 0;
  std::vector<std::uint64_t> high{};  ///< The further words, with no zero at the top.

  /// Low word first.
  static Big of(std::span<const std::uint64_t> words);

  [[nodiscard]] std::string decimal() const;
  /// Throws std::logic_error if there is a remainder.
  [[nodiscard]] Big exactly_over(std::uint64_t divisor) const;

  friend Big operator+(const Big& a, const Big& b);
  friend Big operator*(const Big& a, const Big& b);
  friend bool operator==(const Big&, const Big&) = default;
};

}  // namespace dominomax
