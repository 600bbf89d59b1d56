#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "common/instance.hpp"
#include "search/bitboard.hpp"
#include "search/kernels.hpp"

namespace dominomax {

/// Some sets of sites, in blocks of 64. For each site, a block has a word that says which of its
/// sets hold it. So a few sites rule out a whole block, and sets that come in order share many.
template <int Words>
class Antichain {
 public:
  /// The sets will differ only in these sites.
  void restart(const Bitboard<Words>& varying) {
    varying_ = varying;
    shared_.clear();
    in_last_ = kWordBits;
  }

  void add(const Bitboard<Words>& set) {
    if (in_last_ == kWordBits) {
      if (holders_.size() == shared_.size()) holders_.emplace_back();
      varying_.for_each_bit([&](int bit) { holders_[shared_.size()][bit] = 0; });
      shared_.push_back(set);
      in_last_ = 0;
    }
    Holders& holders = holders_[shared_.size() - 1];
    (varying_ & set).for_each_bit([&](int bit) { holders[bit] |= Word{1} << in_last_; });
    shared_.back() = shared_.back() & set;
    ++in_last_;
  }

  [[nodiscard]] bool has_subset_of(const Bitboard<Words>& set) const {
    const Bitboard<Words> outside = varying_.without(set);
    for (std::size_t block = shared_.size(); block-- > 0;) {
      if (!(shared_[block] & outside).none()) continue;
      Word inside = ~Word{0} >> (block + 1 == shared_.size() ? kWordBits - in_last_ : 0);
      outside.for_each_bit([&](int bit) { inside &= ~holders_[block][bit]; });
      if (inside != 0) return true;
    }
    return false;
  }

 private:
  using Holders = std::array<Word, std::size_t{Words} * kWordBits>;

  Bitboard<Words> varying_{};
  std::vector<Bitboard<Words>> shared_;  ///< For each block, the sites of all its sets.
  std::vector<Holders> holders_;
  int in_last_ = 0;
};

/// A state among others that have the same frontier outside some sites.
template <int Words>
struct Sibling {
  Bitboard<Words> ends;  ///< Those of the sites at which it is worse off.
  Cost shortfall;        ///< It is lower with more worth.
  std::uint32_t entry;
};

inline constexpr std::size_t kFewSiblings = 256;

/// Like `for_dominated`, by trying all pairs.
template <int Words, class Visit>
void for_dominated_of_few(std::span<const Sibling<Words>> siblings, Visit visit) {
  using kernels::kWordLanes;
  const std::size_t count = (siblings.size() + kWordLanes - 1) / kWordLanes * kWordLanes;
  std::array<Word, (Words + 1) * kFewSiblings> sets;
  std::fill_n(&sets[(Words + 1) * count - kWordLanes], kWordLanes, INT64_MAX / 2);
  for (std::size_t i = 0; i < siblings.size(); ++i) {
    for (int k = 0; k < Words; ++k) sets[k * count + i] = siblings[i].ends.words[k];
    sets[Words * count + i] = static_cast<Word>(siblings[i].shortfall);
  }
  std::array<std::uint8_t, kFewSiblings> marks;
  kernels::mark_supersets({sets.data(), (Words + 1) * count}, Words,
                          {marks.data(), siblings.size()});
  for (std::size_t i = 0; i < siblings.size(); ++i) {
    if (marks[i] != 0) visit(siblings[i].entry);
  }
}

/// Calls `visit` with each sibling for which another has only ends that it has too, and
/// no more shortfall. Their `ends` must differ.
template <int Words, class Visit>
void for_dominated(std::span<Sibling<Words>> siblings, Visit visit) {
  if constexpr (Words <= kernels::kFewWords.back()) {
    if (siblings.size() <= kFewSiblings) return for_dominated_of_few<Words>(siblings, visit);
  }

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
  thread_local Antichain<Words> kept;
  kept.restart(in_some.without(in_all));
  for (const Sibling<Words>& sibling : siblings) {
    if (kept.has_subset_of(sibling.ends)) {
      visit(sibling.entry);
    } else {
      kept.add(sibling.ends);
    }
  }
}

}  // namespace dominomax
