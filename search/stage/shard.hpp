#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "common/invariant.hpp"
#include "search/stage/dominance.hpp"
#include "search/stage/stage.hpp"

namespace dominomax {

/// A part of a layer that can be merged on its own, and is small enough to stay in the L2 cache.
/// A thread may have one at a time.
template <int Words>
class Shard {
 public:
  /// For up to `capacity` states like the layer's. The top `shard_bits` of a hash chose them.
  Shard(const Layer& layer, std::size_t capacity, int shard_bits)
      : stride_(layer.stride()),
        ways_words_(layer.ways_words),
        shard_bits_(shard_bits),
        bits_(static_cast<int>(std::bit_width(4 * capacity))) {
    invariant(capacity <= kMostStates, "an entry can reach every state of a shard");
    thread_local std::vector<std::uint32_t> storage;
    storage.assign(std::size_t{1} << bits_, 0);
    table_ = storage.data();
    thread_local Buffer<Word> states;
    reset_size(states, capacity * stride_);
    out_ = states.data();
  }

  [[nodiscard]] std::span<const Word> words() const { return {out_, size_ * stride_}; }

  /// Adds states of `stride` words each, which may be fewer than the layer's.
  void add(std::span<const Word> states, std::size_t stride, bool merging) {
    if (stride == stride_) [[likely]] {
      for (std::size_t i = 0; i < states.size(); i += stride) add(&states[i], merging);
      return;
    }
    std::vector<Word> longer(stride_);
    for (std::size_t i = 0; i < states.size(); i += stride) {
      std::copy_n(&states[i], stride, longer.begin());
      add(longer.data(), merging);
    }
  }

  /// Nothing can be added after this.
  void drop_dominated(const Dominance<Words>& dominance) {
    // All are judged before any goes, so the outcome does not depend on their order.
    thread_local std::vector<std::uint32_t> dominated;
    dominated.clear();
    if (dominance.is_by_sliding()) {
      find_slid(dominance, dominated);
    } else {
      find_supersets(dominance, dominated);
    }
    for (; !dominated.empty(); dominated.pop_back()) at(size_--).store(words_of(dominated.back()));
  }

 private:
  static constexpr std::size_t kMostStates = UINT32_MAX - 1;

  /// Merging rule: states with equal frontiers have the same completions, so the one with the least
  /// waste, which has the most worth, does at least as well as the others.
  /// The other is in no maximum packing, so only states that tie add their ways.
  [[gnu::always_inline]] void add(const Word* words, bool merging) {
    const auto state = State<Words>::load(words);
    std::uint32_t& entry = entry_for(state.frontier);
    if (entry == 0 || !merging) {
      entry = ++size_;
    } else if (state.waste_and_tag >= at(entry).waste_and_tag) {
      if (ways_words_ > 0 && state.waste() == at(entry).waste()) add_ways(words, words_of(entry));
      return;
    }
    copy_state<Words>(words, stride_, words_of(entry));
  }

  // Both of these list the dominated entries in rising order.

  void find_slid(const Dominance<Words>& dominance, std::vector<std::uint32_t>& dominated) const {
    for (std::uint32_t entry = 1; entry <= size_; ++entry) {
      bool beaten = false;
      dominance.for_rivals(at(entry).frontier, at(entry).waste(), [&](auto frontier, auto most) {
        const std::uint32_t rival = entry_for(frontier);
        beaten |= rival != 0 && at(rival).waste() <= most;
      });
      if (beaten) dominated.push_back(entry);
    }
  }

  void find_supersets(const Dominance<Words>& dominance, std::vector<std::uint32_t>& dominated) {
    // The table now leads to the last state of each stem, and each state to the one before it.
    const std::size_t slots = std::size_t{1} << bits_;
    std::fill_n(table_, slots, 0);
    thread_local std::vector<std::uint32_t> earlier;
    thread_local std::vector<std::uint8_t> beaten;
    earlier.assign(size_ + 1, 0);
    beaten.assign(size_ + 1, 0);
    const auto stem_of = [&](const Bitboard<Words>& frontier) { return dominance.stem(frontier); };
    for (std::uint32_t entry = 1; entry <= size_; ++entry)
      earlier[entry] = std::exchange(entry_for(stem_of(at(entry).frontier), stem_of), entry);

    thread_local std::vector<Sibling<Words>> siblings;
    for (std::uint32_t last = size_; last > 0; --last) {
      if (earlier[last] == 0) continue;
      siblings.clear();
      for (std::uint32_t entry = last; entry != 0; entry = std::exchange(earlier[entry], 0))
        siblings.push_back(dominance.sibling(words_of(entry), entry));
      for_dominated<Words>(siblings, [&](std::uint32_t entry) { beaten[entry] = 1; });
    }
    for (std::uint32_t entry = 1; entry <= size_; ++entry) {
      if (beaten[entry] != 0) dominated.push_back(entry);
    }
  }

  [[nodiscard]] Word* words_of(std::uint32_t entry) const { return out_ + (entry - 1) * stride_; }
  void add_ways(const Word* from, Word* to) const {
    Word carry = 0;
    for (std::size_t i = Words + 1; i < stride_; ++i) {
      const Word sum = to[i] + from[i];
      to[i] = sum + carry;
      carry = sum < from[i] || to[i] < sum ? 1 : 0;
    }
  }
  [[nodiscard]] State<Words> at(std::uint32_t entry) const {
    return State<Words>::load(words_of(entry));
  }

  /// The table's entry for the state whose frontier has this key.
  template <class KeyOf = std::identity>
  [[nodiscard]] std::uint32_t& entry_for(const Bitboard<Words>& key, KeyOf key_of = {}) const {
    const std::size_t mask = (std::size_t{1} << bits_) - 1;
    std::size_t slot = top_bits(hash_of(key.words) << shard_bits_, bits_);
    while (table_[slot] != 0 && key_of(at(table_[slot]).frontier) != key) slot = (slot + 1) & mask;
    return table_[slot];
  }

  Word* out_ = nullptr;
  std::size_t stride_;
  int ways_words_;
  int shard_bits_;
  int bits_;
  std::uint32_t* table_;  ///< Each entry is one more than an index into `out_`, or zero.
  std::uint32_t size_ = 0;
};

}  // namespace dominomax
