#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "search/chain/chain.hpp"

namespace dominomax::chain {

/// Of a state. Bit i says whether site i of a letter is taken.
using Bits = std::vector<std::uint64_t>;
using BitsView = std::span<const std::uint64_t>;

inline int words_for(const Letter& letter) {
  return static_cast<int>(letter.demands.size() / 64 + 1);
}
inline bool has_bit(BitsView bits, int bit) { return (bits[bit / 64] >> (bit % 64) & 1U) != 0; }
inline void set_bit(Bits& bits, int bit) { bits[bit / 64] |= std::uint64_t{1} << (bit % 64); }

/// Writes into `next` how the column after this one sees a state.
inline void pass_on(const Letter& letter, BitsView state, Bits& next) {
  std::ranges::fill(next, 0);
  for (int i = 0; i < std::ssize(letter.passed); ++i)
    next[i / 64] |= std::uint64_t{has_bit(state, letter.passed[i])} << (i % 64);
}

/// Gives each different state the next number.
class States {
 public:
  explicit States(int words, std::size_t expected = 4)
      : words_(words), table_(std::bit_ceil(2 * expected), kFree) {}

  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] std::size_t bytes() const { return 8 * keys_.capacity() + 4 * table_.size(); }
  [[nodiscard]] BitsView operator[](std::size_t number) const {
    return {keys_.data() + number * words_, words_};
  }

  std::uint32_t number_of(BitsView state) {
    std::uint32_t& entry = entry_of(state);
    if (entry != kFree) return entry;
    entry = size_++;
    for (const std::uint64_t word : state) keys_.push_back(word);
    if (2 * std::size_t{size_} > table_.size()) {
      table_.assign(2 * table_.size(), kFree);
      for (std::uint32_t i = 0; i < size_; ++i) entry_of((*this)[i]) = i;
    }
    return size_ - 1;
  }

 private:
  static constexpr std::uint32_t kFree = UINT32_MAX;

  std::uint32_t& entry_of(BitsView state) {
    std::uint64_t hash = 0;
    for (const std::uint64_t word : state) {
      hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
      hash ^= hash >> 32U;
    }
    for (std::size_t at = hash * 0xBF58476D1CE4E5B9U >> 32U;; ++at) {
      std::uint32_t& entry = table_[at & (table_.size() - 1)];
      if (entry == kFree) return entry;
      std::uint64_t difference = 0;
      for (std::size_t i = 0; i < words_; ++i) difference |= state[i] ^ keys_[entry * words_ + i];
      if (difference == 0) return entry;
    }
  }

  std::size_t words_;
  std::uint32_t size_ = 0;
  Bits keys_;
  std::vector<std::uint32_t> table_;
};

/// One step of a letter, as masks. Choice 0 takes nothing, and choice i takes move i − 1.
class Choices {
 public:
  Choices(const Letter& letter, const Letter::Step& step)
      : words_(words_for(letter)),
        count_(static_cast<int>(step.moves.size()) + 1),
        taken_(words_ * count_),
        exclusive_(words_),
        closing_(words_),
        needed_(words_),
        next_(words_) {
    for (int choice = 1; choice < count_; ++choice) {
      for (const int site : step.moves[choice - 1]) {
        set_bit(taken_, 64 * words_ * choice + site);
        if (is_exclusive(letter.demands[site])) set_bit(exclusive_, site);
      }
    }
    for (const int site : step.closing) {
      set_bit(closing_, site);
      if (is_needed(letter.demands[site])) set_bit(needed_, site);
    }
  }

  /// Calls visit(choice, next state) for each that meets the demands.
  template <class Visit>
  void expand(BitsView state, Visit visit) {
    for (int choice = 0; choice < count_; ++choice) {
      std::uint64_t faults = 0;
      for (int i = 0; i < words_; ++i) {
        const std::uint64_t taken = taken_[choice * words_ + i];
        faults |= (state[i] & taken & exclusive_[i]) | (needed_[i] & ~(state[i] | taken));
        next_[i] = (state[i] | taken) & ~closing_[i];
      }
      if (faults == 0) visit(choice, BitsView(next_));
    }
  }

 private:
  int words_;
  int count_;
  Bits taken_;
  Bits exclusive_;
  Bits closing_;
  Bits needed_;
  Bits next_;
};

}  // namespace dominomax::chain
