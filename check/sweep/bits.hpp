#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <string>

#include "check/base/input.hpp"

namespace check {

/// A set of the sites ahead: bit i is the site i places after the position. Also a number.
template <int Words>
struct Bits {
  using Word = std::uint64_t;
  std::array<Word, Words> words{};

  static Bits from_hexadecimal(const std::string& digits) {
    Bits bits;
    for (Int i = 0; i < 4 * std::ssize(digits); ++i) {
      const std::size_t digit =
          std::string_view("0123456789abcdef").find(digits[digits.size() - 1 - i / 4]);
      require(digit < 16 && (digit == 0 || i < Int{64} * Words), "a key is not valid");
      if ((digit >> (i % 4) & 1U) != 0) bits.set(i);
    }
    return bits;
  }

  void set(Int bit) { words[bit / 64] |= Word{1} << (bit % 64); }
  [[nodiscard]] bool has(Int bit) const { return (words[bit / 64] >> (bit % 64) & 1U) != 0; }
  [[nodiscard]] Int byte(Int index) const {
    return static_cast<Int>(words[index / 8] >> (index % 8 * 8) & 255U);
  }
  [[nodiscard]] Word hash() const {
    Word sum = 0;
    for (const Word word : words) sum = std::rotl((sum ^ word) * 0x9E3779B97F4A7C15U, 32);
    return std::rotl(sum * 0x9E3779B97F4A7C15U, 32);
  }
  template <class Visit>
  void for_each(Visit visit) const {
    for (Int i = 0; i < Words; ++i) {
      for (Word rest = words[i]; rest != 0; rest &= rest - 1)
        visit(64 * i + std::countr_zero(rest));
    }
  }

  template <class Make>
  static Bits of(Make word) {
    Bits bits;
#pragma GCC unroll 12
    for (int i = 0; i < Words; ++i) bits.words[i] = word(i);
    return bits;
  }
  Bits operator|(const Bits& other) const {
    return of([&](int i) { return words[i] | other.words[i]; });
  }
  Bits operator&(const Bits& other) const {
    return of([&](int i) { return words[i] & other.words[i]; });
  }
  Bits operator^(const Bits& other) const {
    return of([&](int i) { return words[i] ^ other.words[i]; });
  }
  Bits operator~() const {
    return of([&](int i) { return ~words[i]; });
  }
  [[nodiscard]] Bits less(Int bit) const {
    return of([&](int i) { return words[i] & ~(i == bit / 64 ? Word{1} << (bit % 64) : 0); });
  }
  Bits lowered(Int n) const {
    return of(
        [&](int i) { return words[i] >> n | (i + 1 < Words ? words[i + 1] << (64 - n) : 0); });
  }
  /// It needs n > 0.
  Bits operator>>(Int n) const {
    Bits x = *this;
    for (; n > 63; n -= 63) x = x.lowered(63);
    return x.lowered(n);
  }
  bool operator==(const Bits& other) const {
    return std::equal(words.begin(), words.end(), other.words.begin(), std::equal_to{});
  }
  bool operator<(const Bits& other) const {
    return std::lexicographical_compare(words.rbegin(), words.rend(), other.words.rbegin(),
                                        other.words.rend());
  }
};

}  // namespace check
