#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "input.hpp"

namespace check {

/// A whole number of any size.
class Natural {
 public:
  Natural() = default;
  explicit Natural(std::uint64_t value) : Natural(std::array{value}) {}
  /// Low word first.
  explicit Natural(std::span<const std::uint64_t> words);
  static Natural from_decimal(const std::string& text);

  Natural& operator+=(const Natural& other);
  friend Natural operator*(const Natural& a, const Natural& b);
  bool operator==(const Natural&) const = default;
  [[nodiscard]] std::string decimal() const;

 private:
  void trim();

  std::vector<std::uint32_t> digits_;  ///< To the base 2^32, low first, with no zero at the top.
};

/// A number of fixed length, for the states of a sweep.
template <int Length>
struct Ways {
  /// States that die may have more ways than the final count, so most of a word is left over.
  static constexpr std::size_t kEasyDigits = 19 * (Length - 1) + 6;

  std::array<std::uint64_t, Length> words{1};

  void add(const Ways& other) {
    bool carry = false;
    for (int i = 0; i < Length; ++i) {
      const bool first = __builtin_add_overflow(words[i], other.words[i], &words[i]);
      carry = __builtin_add_overflow(words[i], carry ? 1U : 0U, &words[i]) || first;
    }
    within_limit(!carry, "a count has too many digits for this checker");
  }
};

/// For a search, which counts nothing.
struct NoWays {
  void add(NoWays /*other*/) {}
};

}  // namespace check
