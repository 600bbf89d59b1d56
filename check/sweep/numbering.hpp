#pragma once

#include <cstdint>
#include <vector>

#include "check/sweep/bits.hpp"

namespace check {

/// Gives different sets the numbers 0, 1, 2, …, in the order in which they come.
template <int Words>
class Numbering {
 public:
  [[nodiscard]] std::size_t size() const { return sets_.size(); }
  [[nodiscard]] std::size_t bytes() const {
    return sets_.capacity() * sizeof(Bits<Words>) + table_.size() * sizeof(std::uint32_t);
  }
  const Bits<Words>& operator[](std::size_t number) const { return sets_[number]; }

  /// It must have come before.
  [[nodiscard]] std::uint32_t find(const Bits<Words>& set) const {
    return table_[slot_of(set)] - 1;
  }

  std::uint32_t add(const Bits<Words>& set) {
    if (2 * size() >= table_.size()) grow();
    std::uint32_t& entry = table_[slot_of(set)];
    if (entry == 0) {
      sets_.push_back(set);
      entry = static_cast<std::uint32_t>(size());
    }
    return entry - 1;
  }

 private:
  [[nodiscard]] std::size_t slot_of(const Bits<Words>& set) const {
    std::size_t slot = set.hash() & (table_.size() - 1);
    while (table_[slot] != 0 && !(sets_[table_[slot] - 1] == set))
      slot = (slot + 1) & (table_.size() - 1);
    return slot;
  }

  void grow() {
    within_limit(size() < INT32_MAX, "a layer is too large for this checker");
    table_.assign(table_.empty() ? 4 : 2 * table_.size(), 0);
    for (std::uint32_t i = 0; i < size(); ++i) table_[slot_of(sets_[i])] = i + 1;
  }

  std::vector<Bits<Words>> sets_;
  std::vector<std::uint32_t> table_;  ///< A number plus one, or zero.
};

}  // namespace check
