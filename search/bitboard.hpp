#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <type_traits>

namespace dominomax {

using Word = std::uint64_t;
inline constexpr int kWordBits = 64;

/// A set of the sites ahead: bit i stands for the site i places after the sweep's position.
template <int Words>
struct Bitboard {
  std::array<Word, Words> words;

  static Bitboard load(const Word* from) {
    Bitboard board;
    for (int i = 0; i < Words; ++i) board.words[i] = from[i];
    return board;
  }

  constexpr void set(int bit) { words[bit / kWordBits] |= Word{1} << (bit % kWordBits); }
  [[nodiscard]] constexpr bool has(int bit) const {
    return (words[bit / kWordBits] >> (bit % kWordBits) & 1U) != 0;
  }

  [[nodiscard]] constexpr Bitboard without(Bitboard other) const {
    for (int i = 0; i < Words; ++i) other.words[i] = words[i] & ~other.words[i];
    return other;
  }

  [[nodiscard]] constexpr bool none() const {
    Word any = 0;
    for (const Word word : words) any |= word;
    return any == 0;
  }

  /// Shifts it past the first sites, as far as `mask` has them too, and returns how many those
  /// were. Its last site must be free.
  constexpr int drop_leading(const Bitboard& mask) {
    int whole = 0;
    while (whole + 1 < Words && (words[whole] & mask.words[whole]) == ~Word{0}) ++whole;
    const int bits = std::countr_one(words[whole] & mask.words[whole]);
    for (int i = 0; i < Words; ++i) {
      const Word next = i + whole + 1 < Words ? words[i + whole + 1] : 0;
      words[i] =
          (i + whole < Words ? words[i + whole] >> bits : 0) | next << 1U << (kWordBits - 1 - bits);
    }
    return whole * kWordBits + bits;
  }

  template <class Visit>
  constexpr void for_each_bit(Visit visit) const {
    for (int i = 0; i < Words; ++i) {
      for (Word rest = words[i]; rest != 0; rest &= rest - 1) {
        visit(i * kWordBits + std::countr_zero(rest));
      }
    }
  }

  friend constexpr Bitboard operator|(Bitboard a, const Bitboard& b) {
    for (int i = 0; i < Words; ++i) a.words[i] |= b.words[i];
    return a;
  }
  friend constexpr Bitboard operator&(Bitboard a, const Bitboard& b) {
    for (int i = 0; i < Words; ++i) a.words[i] &= b.words[i];
    return a;
  }
  friend constexpr Bitboard operator^(Bitboard a, const Bitboard& b) {
    for (int i = 0; i < Words; ++i) a.words[i] ^= b.words[i];
    return a;
  }

  friend constexpr bool operator==(const Bitboard& a, const Bitboard& b) {
    Word difference = 0;
    for (int i = 0; i < Words; ++i) difference |= a.words[i] ^ b.words[i];
    return difference == 0;
  }

  /// `bits` must be from 1 to 63.
  friend constexpr Bitboard operator>>(Bitboard a, int bits) {
    for (int i = 0; i + 1 < Words; ++i) {
      a.words[i] = a.words[i] >> bits | a.words[i + 1] << (kWordBits - bits);
    }
    a.words[Words - 1] >>= bits;
    return a;
  }
};

/// The top bits of a hash are its best.
inline Word hash_of(std::span<const Word> words) {
  Word hash = 0;
  for (const Word word : words) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    hash ^= hash >> 32U;
  }
  return hash * 0xD6E8FEB86659FD93U;
}

/// The top `bits` of a hash; `bits` may be zero.
inline std::size_t top_bits(Word hash, int bits) { return hash >> 1U >> (kWordBits - 1 - bits); }

/// The hot loops are compiled for these numbers of words. Twelve hold 250×250 in any order, and the
/// last is for rules with many kinds of site.
inline constexpr std::array kWidths{1, 2, 3, 4, 6, 12, 40};
inline constexpr int kMostRegularWords = 12;

/// Calls `run` with `words`, which must be one of the widths, as a compile-time constant.
template <auto Widths = kWidths, std::size_t Index = 0, class Run>
auto with_width(int words, const Run& run) {
  if constexpr (Index + 1 < Widths.size()) {
    if (words != Widths[Index]) return with_width<Widths, Index + 1>(words, run);
  }
  return run(std::integral_constant<int, Widths[Index]>{});
}

}  // namespace dominomax
