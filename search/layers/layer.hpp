#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "search/bitboard.hpp"
#include "search/buffer.hpp"

namespace dominomax {

/// A frontier as a number, low word first, for the bounds of a unit's range.
using Key = std::vector<Word>;

inline bool key_less(std::span<const Word> a, std::span<const Word> b) {
  return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
}

/// The keys k with from ≤ k < to. An empty bound is no bound.
struct KeyRange {
  Key from;
  Key to;

  [[nodiscard]] bool contains(std::span<const Word> key) const {
    return (from.empty() || !key_less(key, from)) && (to.empty() || key_less(key, to));
  }
};

/// The states at one position, in no particular order; or some of them.
/// A state's words are, in order:
///
///   - its frontier;
///   - its waste (top half) and its *tag* (bottom half). Its worth follows from the
///     waste and the frontier. A stage hands the tag on to all that come of the state, and never
///     reads it: a beam keeps its link there, and a sweep its print;
///   - only in a count, its *ways*: how many prefixes of packings lead to it, low word first.
struct Layer {
  int position = 0;
  int words = 1;
  Buffer<Word> data;
  int ways_words = 0;  ///< Zero in a search.

  /// The one state from which every sweep begins.
  static Layer start(int words, bool counting = false) {
    Layer layer{0, words, Buffer<Word>(words + (counting ? 2 : 1), 0), counting ? 1 : 0};
    layer.data.back() = layer.ways_words;
    return layer;
  }

  [[nodiscard]] bool counting() const { return ways_words > 0; }
  [[nodiscard]] std::size_t stride() const { return words + 1 + ways_words; }
  [[nodiscard]] std::size_t size() const { return data.size() / stride(); }
  [[nodiscard]] bool empty() const { return data.empty(); }

  [[nodiscard]] const Word* state(std::size_t i) const { return data.data() + i * stride(); }
  [[nodiscard]] Word* state(std::size_t i) { return data.data() + i * stride(); }
  [[nodiscard]] std::span<const Word> frontier(std::size_t i) const {
    return {state(i), static_cast<std::size_t>(words)};
  }
  [[nodiscard]] bool covers(std::size_t i, int bit) const {
    return (state(i)[bit / kWordBits] >> (bit % kWordBits) & 1U) != 0;
  }
  [[nodiscard]] std::int32_t waste(std::size_t i) const {
    return static_cast<std::int32_t>(state(i)[words] >> 32U);
  }
  [[nodiscard]] std::uint32_t tag(std::size_t i) const {
    return static_cast<std::uint32_t>(state(i)[words]);
  }

  [[nodiscard]] std::span<const Word> ways(std::size_t i) const {
    return {state(i) + words + 1, static_cast<std::size_t>(ways_words)};
  }

  void set_tag(std::size_t i, std::uint32_t tag) {
    state(i)[words] = state(i)[words] >> 32U << 32U | tag;
  }
  void add_waste(std::size_t i, Word more) { state(i)[words] += more << 32U; }

  /// Keeps the states whose index `keep` accepts. It sees each index once, in order.
  template <class Keep>
  void keep_if(Keep keep) {
    const std::size_t count = size();
    const std::size_t length = stride();
    Word* out = data.data();
    for (std::size_t i = 0; i < count; ++i) {
      const bool kept = keep(i);
      const Word* in = data.data() + i * length;
      for (std::size_t word = 0; word < length; ++word) out[word] = in[word];
      out += kept ? length : 0;
    }
    data.resize(out - data.data());
  }

  [[nodiscard]] Layer without_states() const { return {position, words, {}, ways_words}; }
  void keep_within(const KeyRange& range);

  /// Just the state with the least waste, if there is any.
  [[nodiscard]] Layer least_wasteful() const;

  /// Its part of about `count` of a layer's `total` states. A hash chooses them, so it does not
  /// matter how the layer is shared. They have no ways.
  [[nodiscard]] Layer sample(std::size_t count, std::size_t total) const;
  [[nodiscard]] Layer sorted_by_hash() const;
};

/// A state as the hot loops see it, without its ways.
template <int Words>
struct State {
  static constexpr std::size_t kWords = Words + 1;

  Bitboard<Words> frontier;
  Word waste_and_tag;

  static State load(const Word* words) { return {Bitboard<Words>::load(words), words[Words]}; }
  void store(Word* words) const { std::memcpy(words, this, sizeof *this); }

  [[nodiscard]] std::int32_t waste() const {
    return static_cast<std::int32_t>(waste_and_tag >> 32U);
  }
  [[nodiscard]] std::uint32_t tag() const { return static_cast<std::uint32_t>(waste_and_tag); }
  void set_tag(std::uint32_t tag) { waste_and_tag = waste_and_tag >> 32U << 32U | tag; }
};

/// With its ways, if it has any.
template <int Words>
[[gnu::always_inline]] inline void copy_state(const Word* from, std::size_t stride, Word* to) {
  std::memcpy(to, from, sizeof(State<Words>));
  if (stride == State<Words>::kWords) return;
  to[Words + 1] = from[Words + 1];
  for (std::size_t i = Words + 2; i < stride; ++i) to[i] = from[i];
}

}  // namespace dominomax
