#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "check/sweep/bits.hpp"

namespace check {

/// The frontiers that have been kept so far among states with one stem. They stand in blocks of 64,
/// with a word for each site that says which of them hold it.
template <int Words>
class KeptFrontiers {
 public:
  /// The frontiers differ only in these sites.
  void restart(const Bits<Words>& varying) {
    varying_ = varying;
    count_ = 0;
    common_.clear();
  }

  void add(const Bits<Words>& frontier) {
    if (blocks_.size() == count_ / 64) blocks_.emplace_back();
    auto& block = blocks_[count_ / 64];
    if (count_ % 64 == 0) {
      varying_.for_each([&](Int bit) { block[bit] = 0; });
      common_.push_back(frontier);
    }
    common_.back() = common_.back() & frontier;
    (frontier & varying_).for_each([&](Int bit) { block[bit] |= std::uint64_t{1} << count_ % 64; });
    ++count_;
  }

  [[nodiscard]] bool has_subset_of(const Bits<Words>& frontier) const {
    const Bits<Words> outside = varying_ & ~frontier;
    for (std::size_t first = 0; first < count_; first += 64) {
      if (!((common_[first / 64] & outside) == Bits<Words>{})) continue;
      std::uint64_t inside = ~std::uint64_t{0} >> (64 - std::min<std::size_t>(64, count_ - first));
      outside.for_each([&](Int bit) { inside &= ~blocks_[first / 64][bit]; });
      if (inside != 0) return true;
    }
    return false;
  }

 private:
  Bits<Words> varying_;
  std::size_t count_ = 0;
  std::vector<Bits<Words>> common_;  ///< To all frontiers of a block.
  std::vector<std::array<std::uint64_t, std::size_t{64} * Words>> blocks_;
};

}  // namespace check
