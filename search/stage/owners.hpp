#pragma once

#include <cstdint>
#include <vector>

#include "search/layers/layer.hpp"
#include "search/stage/setup.hpp"

namespace dominomax {

/// Which member of a team holds each state. It depends only on the state's stem, so states that may
/// merge, or dominate each other, always meet.
///
/// The plain way is by a hash of the whole stem. It is even, but nearly every state moves in every
/// stage. On a slow network it pays to go by the *quiet* sites, which nothing touches before the
/// next multiple of kStage. States that agree on those are *kin*, and stay together.
class Owners {
 public:
  /// The plain way.
  explicit Owners(int members) : members_(members) {}
  /// A way that shares the states of this sample evenly, and moves few of them. Each one's tag is
  /// the member that holds it now.
  Owners(const SweepSetup& setup, const Layer& sample, int members);

  /// `stem` is that of a state at `position`.
  template <int Words>
  [[nodiscard]] std::size_t member_of(const Bitboard<Words>& stem, int position) const {
    const std::size_t member = position > until_ ? kAnyMember : slots_[slot_of(stem, position)];
    if (member != kAnyMember) return member;
    // The top bits choose a shard, so lower ones choose the member.
    return static_cast<std::uint32_t>(hash_of(stem.words) >> 8U) * Word(members_) >> 32U;
  }

  /// Kin that are too many for one member are shared in the plain way.
  static constexpr std::uint8_t kAnyMember = UINT8_MAX;
  /// A sample has too few kin for a larger team.
  static constexpr int kMostFitted = 16;

 private:
  static constexpr int kSlotBits = 14;

  template <int Words>
  [[nodiscard]] std::size_t slot_of(Bitboard<Words> frontier, int position) const {
    if (position < until_) frontier = frontier >> (until_ - position);
    for (int i = 0; i < Words; ++i) frontier.words[i] &= quiet_[i];
    return top_bits(hash_of(frontier.words), kSlotBits);
  }

  int members_;
  int until_ = -1;                   ///< Past here it is plain.
  std::vector<Word> quiet_;          ///< As bits of a frontier at `until_`.
  std::vector<std::uint8_t> slots_;  ///< The member for each hash of those bits.
};

}  // namespace dominomax
