#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "search/bitboard.hpp"

namespace dominomax {

/// A state among others that have the same frontier outside some points.
template <int Words>
struct Sibling {
  Bitboard<Words> ends;    ///< Those of the points that it covers.
  std::int32_t shortfall;  ///< Its waste less their price, which is lower with more bricks.
  std::uint32_t entry;
};

/// Calls `visit` with each sibling for which another covers only points that it covers too, and has
/// no more shortfall. Their `ends` must differ.
template <int Words, class Visit>
void for_dominated(std::span<Sibling<Words>> siblings, Visit visit) {
  // A subset is a smaller number, so each comes after all that dominate it.
  std::ranges::sort(siblings, [](const Sibling<Words>& a, const Sibling<Words>& b) {
    return std::tie(a.shortfall, a.ends.words) < std::tie(b.shortfall, b.ends.words);
  });
  Bitboard<Words> in_some{};
  Bitboard<Words> in_all = siblings.front().ends;
  for (const Sibling<Words>& sibling : siblings) {
    in_some = in_some | sibling.ends;
    in_all = in_all & sibling.ends;
  }
  const Bitboard<Words> varying = in_some.without(in_all);

  // Those that stay are kept in blocks of 64: for each point, a word says which of them cover it.
  // So a few points that a sibling leaves free rule out a whole block.
  thread_local std::vector<std::array<Word, std::size_t{Words} * kWordBits>> blocks;
  std::size_t kept = 0;
  for (const Sibling<Words>& sibling : siblings) {
    const Bitboard<Words> free = varying.without(sibling.ends);
    Word rivals = 0;
    for (std::size_t first = 0; first < kept && rivals == 0; first += kWordBits) {
      const Word* covering = blocks[first / kWordBits].data();
      rivals = kept - first < kWordBits ? (Word{1} << (kept - first)) - 1 : ~Word{0};
      for (int i = 0; i < Words; ++i) {
        for (Word rest = free.words[i]; rest != 0 && rivals != 0; rest &= rest - 1)
          rivals &= ~covering[i * kWordBits + std::countr_zero(rest)];
      }
    }
    if (rivals != 0) {
      visit(sibling.entry);
      continue;
    }
    if (blocks.size() == kept / kWordBits) blocks.emplace_back();
    auto& block = blocks[kept / kWordBits];
    if (kept % kWordBits == 0) varying.for_each_bit([&](int bit) { block[bit] = 0; });
    (varying & sibling.ends).for_each_bit([&](int bit) {
      block[bit] |= Word{1} << kept % kWordBits;
    });
    ++kept;
  }
}

}  // namespace dominomax
