#pragma once

#include <array>
#include <boost/multiprecision/cpp_int.hpp>
#include <cstdint>
#include <string>

#include "check/base/input.hpp"

namespace check {

/// A whole number of any size.
using Natural = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

inline Natural from_decimal(const std::string& text) {
  // Boost would read a leading zero as the mark of another base.
  require(!text.empty() && text.find_first_not_of("0123456789") == std::string::npos &&
              (text == "0" || text[0] != '0'),
          "a count is not a number");
  return Natural(text);
}

/// A number of fixed length, for the states of a sweep.
template <int Length>
struct Ways {
  /// States that die may have more ways than the final count, so most of a word is left over.
  static constexpr std::size_t kEasyDigits = 19 * (Length - 1) + 6;

  std::array<std::uint64_t, Length> words{1};

  [[nodiscard]] Natural value() const {
    Natural number;
    return import_bits(number, words.begin(), words.end(), 64, false);
  }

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
