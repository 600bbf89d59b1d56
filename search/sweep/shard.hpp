#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "search/sweep/dominance.hpp"
#include "search/sweep/stage.hpp"

namespace dominomax {

/// A part of a layer that can be merged on its own, and is small enough to stay in the L2 cache.
/// A thread may have one at a time.
template <int Words>
class Shard {
 public:
  /// `layer` has room for `capacity` states from `first` on. The top `shard_bits` of a hash chose
  /// the shard.
  Shard(Layer& layer, std::size_t first, std::size_t capacity, int shard_bits)
      : out_(layer.state(first)),
        stride_(layer.stride()),
        ways_words_(layer.ways_words),
        shard_bits_(shard_bits),
        bits_(static_cast<int>(std::bit_width(4 * capacity))) {
    thread_local std::vector<std::uint32_t> storage;
    storage.assign(std::size_t{1} << bits_, 0);
    table_ = storage.data();
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  /// Merging rule: states with equal frontiers have the same completions, so the one with the least
  /// waste, which has the most bricks, does at least as well as the others.
  /// The other is in no maximum packing, so only states that tie add their ways.
  void add(const Word* words, bool merging) {
    const auto state = State<Words>::load(words);
    std::uint32_t& entry = entry_for(state.frontier);
    if (entry == 0 || !merging) {
      entry = ++size_;
    } else if (state.waste_and_link >= at(entry).waste_and_link) {
      if (ways_words_ > 0 && state.waste() == at(entry).waste()) add_ways(words, words_of(entry));
      return;
    }
    copy_state<Words>(words, stride_, words_of(entry));
  }

  /// Nothing can be added after this.
  void drop_dominated(const Dominance<Words>& dominance) {
    // All are judged before any goes, so the outcome does not depend on their order.
    thread_local std::vector<std::uint32_t> dominated;
    dominated.clear();
    for (std::uint32_t entry = 1; entry <= size_; ++entry) {
      bool beaten = false;
      dominance.for_rivals(at(entry).frontier, at(entry).waste(), [&](auto frontier, auto most) {
        const std::uint32_t rival = entry_for(frontier);
        beaten |= rival != 0 && at(rival).waste() <= most;
      });
      if (beaten) dominated.push_back(entry);
    }
    for (; !dominated.empty(); dominated.pop_back()) at(size_--).store(words_of(dominated.back()));
  }

 private:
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

  [[nodiscard]] std::uint32_t& entry_for(const Bitboard<Words>& frontier) const {
    const std::size_t mask = (std::size_t{1} << bits_) - 1;
    std::size_t slot = top_bits(hash_of(frontier.words) << shard_bits_, bits_);
    while (table_[slot] != 0 && at(table_[slot]).frontier != frontier) slot = (slot + 1) & mask;
    return table_[slot];
  }

  Word* out_;
  std::size_t stride_;
  int ways_words_;
  int shard_bits_;
  int bits_;
  std::uint32_t* table_;  ///< Each entry is one more than an index into `out_`, or zero.
  std::uint32_t size_ = 0;
};

}  // namespace dominomax
