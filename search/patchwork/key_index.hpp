#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "search/bitboard.hpp"

namespace dominomax {

/// Numbers keys in the order of their first appearance.
class KeyIndex {
 public:
  KeyIndex(std::vector<Word>& keys, std::size_t words) : keys_(&keys), words_(words), slots_(16) {}

  /// The number of a key, or the number of keys if it is new.
  [[nodiscard]] std::uint32_t find(const Word* key) const {
    const std::uint32_t entry = slots_[slot_of(key)];
    return entry == 0 ? size_ : entry - 1;
  }

  std::uint32_t insert(const Word* key) {
    std::uint32_t& entry = slots_[slot_of(key)];
    if (entry != 0) return entry - 1;
    entry = ++size_;
    keys_->insert(keys_->end(), key, key + words_);
    if (std::size_t{2} * size_ > slots_.size()) {
      slots_.assign(4 * slots_.size(), 0);
      for (std::uint32_t i = 0; i < size_; ++i) slots_[slot_of(&(*keys_)[i * words_])] = i + 1;
    }
    return size_ - 1;
  }

  [[nodiscard]] std::uint32_t size() const { return size_; }

 private:
  [[nodiscard]] std::size_t slot_of(const Word* key) const {
    Word hash = 0;
    for (std::size_t i = 0; i < words_; ++i)
      hash = (std::rotl(hash, 29) ^ key[i] ^ key[i] >> 31U) * 0x9E3779B97F4A7C15U;
    std::size_t slot = hash >> std::countl_zero(slots_.size() - 1);
    const auto differs = [&](const Word* other) {
      Word difference = 0;
      for (std::size_t i = 0; i < words_; ++i) difference |= key[i] ^ other[i];
      return difference != 0;
    };
    while (slots_[slot] != 0 && differs(&(*keys_)[(slots_[slot] - 1) * words_]))
      slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }

  std::vector<Word>* keys_;
  std::size_t words_;
  std::vector<std::uint32_t> slots_;
  std::uint32_t size_ = 0;
};

}  // namespace dominomax
