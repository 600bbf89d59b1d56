#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "search/bitboard.hpp"
#include "search/kernels.hpp"

namespace dominomax {

/// Some frontiers at one level of a window. They are numbered as they come, and get their arcs in
/// that order.
class NodeSet {
 public:
  using Arc = kernels::Arc;
  static constexpr std::uint32_t kAbsent = UINT32_MAX;

  [[nodiscard]] std::uint32_t size() const { return size_; }
  /// So many have their arcs.
  [[nodiscard]] std::uint32_t branched() const { return first_arcs_.size(); }
  [[nodiscard]] std::span<const Arc> arcs(std::size_t first, std::size_t end) const {
    return {arcs_.data() + first_arc(first), arcs_.data() + first_arc(end)};
  }

  template <int Words>
  [[nodiscard]] Bitboard<Words> key(std::size_t node) const {
    return Bitboard<Words>::load(&keys_[Words * node]);
  }

  template <int Words>
  [[nodiscard]] std::uint32_t find(const Bitboard<Words>& key) const {
    return size_ == 0 ? kAbsent : table_[slot_of(key)];
  }

  template <int Words>
  void prefetch(const Bitboard<Words>& key) const {
    if (size_ > 0) __builtin_prefetch(&table_[home_of(key)]);
  }

  template <int Words>
  std::uint32_t insert(const Bitboard<Words>& key) {
    if (2 * std::size_t{size_} >= table_.size()) expect<Words>(size_);
    std::uint32_t& entry = table_[slot_of(key)];
    if (entry != kAbsent) return entry;
    for (const Word word : key.words) keys_.push_back(word);
    return entry = size_++;
  }

  /// Makes room for so many in all.
  template <int Words>
  void expect(std::size_t count) {
    if (2 * count < table_.size()) return;
    table_.assign(std::bit_ceil(3 * count + 4), kAbsent);
    for (std::uint32_t node = 0; node < size_; ++node) table_[slot_of(key<Words>(node))] = node;
  }

  /// For the next nodes. Each must have at least one.
  void add_arcs(std::span<const Arc> arcs) {
    bool is_first = true;
    for (std::uint32_t index = arcs_.size(); const Arc arc : arcs) {
      if (is_first) first_arcs_.push_back(index);
      is_first = arc.is_last != 0;
      ++index;
    }
    arcs_.insert(arcs_.end(), arcs.begin(), arcs.end());
  }

 private:
  [[nodiscard]] std::size_t first_arc(std::size_t node) const {
    return node < first_arcs_.size() ? first_arcs_[node] : arcs_.size();
  }

  template <int Words>
  [[nodiscard]] std::size_t home_of(const Bitboard<Words>& key) const {
    return top_bits(hash_of(key.words), std::countr_zero(table_.size()));
  }

  template <int Words>
  [[nodiscard]] std::size_t slot_of(const Bitboard<Words>& wanted) const {
    std::size_t slot = home_of(wanted);
    while (table_[slot] != kAbsent && key<Words>(table_[slot]) != wanted)
      slot = (slot + 1) & (table_.size() - 1);
    return slot;
  }

  std::uint32_t size_ = 0;
  std::vector<Word> keys_;
  std::vector<std::uint32_t> table_;  ///< The nodes, by hash.
  std::vector<std::uint32_t> first_arcs_;
  std::vector<Arc> arcs_;
};

}  // namespace dominomax
