#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <vector>

#include "common/tuning.hpp"
#include "search/bounds/windows/cutting.hpp"
#include "search/bounds/windows/key_reader.hpp"
#include "search/stage/margins.hpp"

namespace dominomax {

/// The first half of a window's lanes is for whole splits, and the second for early ones.
inline constexpr int kSplitsOfAKind = kWindowLanes / 2;
constexpr int lane_of(bool early, int slot) { return (early ? kSplitsOfAKind : 0) + slot; }

template <int Words>
using Spots = std::vector<std::vector<Spot<Words>>>;  ///< For each window.

/// One pass of a cutting over a layer. It changes no window, so threads can share it.
template <int Words>
class Reading {
 public:
  using Sites = Bitboard<Words>;

  /// What some keys add to a margin: the best of each lane, and then these.
  enum Term : std::uint8_t { kPrice = kWindowLanes, kEarlyPrice, kUnknown, kTerms = kUnknown + 2 };
  using Terms = std::array<std::int32_t, kTerms>;

  /// The last site of every real key is free.
  static constexpr Sites kNoKey = [] {
    Sites key{};
    key.set(Words * kWordBits - 1);
    return key;
  }();
  struct Entry {
    Terms terms{};
    Sites key = kNoKey;
  };

  /// A thread's own. States share their keys in a window, so most are in the cache.
  struct Notes {
    Buffer<Entry> cache;
    Spots<Words> unknown;

    void hand_over(Spots<Words>& all) {
      for (std::size_t i = 0; i < all.size(); ++i) {
        all[i].insert(all[i].end(), unknown[i].begin(), unknown[i].end());
        unknown[i].clear();
      }
      for (Entry& entry : cache) entry.key = entry.terms[kUnknown] == 0 ? entry.key : kNoKey;
    }
  };

  Reading(const Cutting& cutting, const std::array<bool, kWindowLanes>& in_use,
          const SweepSetup& setup, const Layer& layer)
      : cutting_(&cutting),
        layer_(&layer),
        cache_bits_(
            static_cast<int>(std::bit_width(std::min(layer.size() / 4, tuning.grain - 1)))) {
    for (const Window& window : cutting.windows())
      readers_.emplace_back(window, layer.position, setup.grid().span());
    for (const bool early : {false, true}) {
      Cost& room = rooms_.at(early ? 1 : 0);
      room = early ? setup.early_waste() : setup.slack();
      for (int site = layer.position; site < setup.grid().size(); ++site)
        room -= cutting.price(site, early);
      for (int lane = lane_of(early, 0); lane < lane_of(early, kSplitsOfAKind); ++lane) {
        if (!in_use.at(lane) || (early && !setup.in_first_half(layer.position)))
          start_.at(lane) = kOutOfReach;
      }
    }
  }

  [[nodiscard]] Notes blank_notes() const {
    return {Buffer<Entry>(readers_.size() << cache_bits_), Spots<Words>(readers_.size())};
  }

  /// Of all the layer's states.
  [[nodiscard]] Spots<Words> spots() const {
    Spots<Words> all(readers_.size());
    for (std::size_t window = 0; window < all.size(); ++window) {
      for (std::size_t i = 0; i < layer_->size(); ++i) {
        Sites key{};
        readers_[window].read(std::array{layer_->state(i)}, &key);
        all[window].push_back(cutting_->windows()[window].settled(readers_[window].site(), key));
      }
    }
    return all;
  }

  /// Lowers the margins of the living states in a run that are not yet `done`. One whose key a
  /// window lacks stays undone, and the key is noted.
  void lower(std::size_t first, std::size_t end, Margins& margins, Buffer<std::uint8_t>& done,
             Notes& notes) const {
    std::array<std::size_t, kBlock> chosen;
    std::array<const Word*, kBlock> states;
    std::array<Terms, kBlock> sums;
    while (first < end) {
      std::size_t count = 0;
      for (; first < end && count < kBlock; ++first) {
        chosen[count] = first;
        count += static_cast<int>(done[first] == 0) & static_cast<int>(margins[first] >= 0);
      }
      for (std::size_t k = 0; k < count; ++k) states[k] = layer_->state(chosen[k]);
      std::fill_n(sums.begin(), count, start_);
      for (std::size_t window = 0; window < readers_.size(); ++window)
        add_terms(window, {states.data(), count}, sums.data(), notes);
      for (std::size_t k = 0; k < count; ++k) {
        if (sums[k][kUnknown] != 0) continue;
        const std::size_t i = chosen[k];
        const Cost margin = std::min(margin_of(sums[k], false), margin_of(sums[k], true));
        margins[i] = static_cast<std::int32_t>(
            std::min<Cost>(std::max<Cost>(margin - layer_->waste(i), -1), margins[i]));
        done[i] = 1;
      }
    }
  }

 private:
  static constexpr std::size_t kBlock = kernels::kBlock;
  /// In grains. It is far above the worth of any board.
  static constexpr std::int32_t kOutOfReach = 1 << 30;
  /// Far below it. The sum of one for each window still fits.
  static constexpr std::int32_t kFarBelow = -(1 << 22);

  /// With no waste.
  [[nodiscard]] Cost margin_of(const Terms& sum, bool early) const {
    const std::int32_t* lanes = &sum[lane_of(early, 0)];
    const std::int32_t least = std::min({lanes[0], lanes[1], lanes[2], lanes[3]});
    static_assert(kSplitsOfAKind == 4);
    return rooms_[early ? 1 : 0] + sum[early ? kEarlyPrice : kPrice] + kGrain * least;
  }

  void add_terms(std::size_t window, std::span<const Word* const> states, Terms* sums,
                 Notes& notes) const {
    std::array<Sites, kBlock> keys;
    readers_[window].read(states, keys.data());
    Entry* const cache = &notes.cache[window << cache_bits_];
    const int bits = cache_bits_;
    for (std::size_t k = 0; k < states.size(); ++k) {
      Entry& entry = cache[top_bits(hash_of(keys[k].words), bits)];
      if (entry.key != keys[k]) [[unlikely]]
        entry = {look_up(window, keys[k], notes), keys[k]};
      const Terms terms = entry.terms;
#pragma GCC unroll 12
      for (int term = 0; term < kTerms; ++term) sums[k][term] += terms[term];
    }
  }

  [[gnu::noinline]] Terms look_up(std::size_t index, const Sites& key, Notes& notes) const {
    const Window& window = cutting_->windows()[index];
    const int first = readers_[index].site();
    const Spot<Words> spot = window.settled(first, key);
    const std::uint32_t node = window.find(spot);
    Terms terms{};
    if (node == NodeSet::kAbsent) {
      notes.unknown[index].push_back(spot);
      terms[kUnknown] = 1;
      return terms;
    }
    const LaneWorths& best = window.best(spot.level)[node];
    for (int lane = 0; lane < kWindowLanes; ++lane)
      terms[lane] = spot.is_dead ? kFarBelow : std::max(best[lane], kFarBelow);
    key.for_each_bit([&](int bit) {
      const int site = window.sites()[first + bit];
      terms[kPrice] += static_cast<std::int32_t>(cutting_->price(site, false));
      terms[kEarlyPrice] += static_cast<std::int32_t>(cutting_->price(site, true));
    });
    return terms;
  }

  const Cutting* cutting_;
  const Layer* layer_;
  int cache_bits_;
  std::vector<KeyReader> readers_;
  std::array<Cost, 2> rooms_{};  ///< What may be wasted, less the price of all sites ahead.
  Terms start_{};                ///< It keeps a lane that is not in use from being the least.
};

}  // namespace dominomax
