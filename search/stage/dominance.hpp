#pragma once

#include <algorithm>
#include <array>
#include <climits>
#include <cstdint>
#include <vector>

#include "search/bitboard.hpp"
#include "search/layers/layer.hpp"
#include "search/stage/setup.hpp"
#include "search/stage/subsets.hpp"

namespace dominomax {

/// Dominance rule: say that a state is worth as much as another, has all of its free sites among
/// those that are taken at most once, and has met all that it has among those that are taken at
/// least once. Then it has all of the other's completions, so the other can go.
///
/// Only states that differ in recent placements are compared. The *sliding* rule tries just the
/// pairs that differ in one placement which could slide back, and so free one or two sites at its
/// far end.
template <int Words>
class Dominance {
 public:
  /// Where the setup does not apply the rule at `position`, nothing is dominated.
  Dominance(const SweepSetup& setup, int position)
      : steps_{setup.grid().strides().down, setup.grid().strides().right} {
    if (!setup.drops_dominated_at(position)) return;
    const int period = setup.rules().period;
    const Grid& grid = setup.grid();
    if (!grid.is_regular()) mark_recent(grid, position, period);
    for (int form = 0; grid.is_regular() && form < grid.forms(); ++form) {
      for (const int offset :
           grid.offsets(form).last(grid.slides() ? 1 : grid.sites_in_placement())) {
        for (int bit = std::max(0, offset - period); bit < offset; ++bit) ends_.set(bit);
      }
    }
    if (grid.slides()) tips_ = ends_;
    tips_.for_each_bit([&](int tip) {
      for (const int step : steps_) {
        if (tip >= step) ends_.set(tip - step);
      }
    });
    ends_.for_each_bit([&](int bit) { prices_[bit] = setup.prices()[position + bit]; });
    if (!is_by_sliding()) table_bytes();
  }

  [[nodiscard]] bool applies() const { return !ends_.none(); }
  /// Whether only `for_rivals` are to be tried.
  [[nodiscard]] bool is_by_sliding() const { return !tips_.none(); }

  /// What a frontier has in common with all that are compared with it.
  [[nodiscard]] Bitboard<Words> stem(const Bitboard<Words>& frontier) const {
    return frontier.without(ends_);
  }

  /// The state as it is compared with others of its stem, where that is not by sliding.
  [[nodiscard]] Sibling<Words> sibling(const Word* words, std::uint32_t entry) const {
    const auto state = State<Words>::load(words);
    Cost shortfall = state.waste();
    for (const Byte& byte : bytes_)
      shortfall -= byte.prices[reinterpret_cast<const std::uint8_t*>(words)[byte.index]];
    return {(state.frontier ^ shared_) & ends_, shortfall, entry};
  }

  /// Calls `visit` with each frontier that would dominate this state, and the most waste with which
  /// it does: the same count with fewer covered sites is less waste, by their price.
  template <class Visit>
  void for_rivals(const Bitboard<Words>& frontier, std::int32_t waste, Visit visit) const {
    (frontier & tips_).for_each_bit([&](int tip) {
      const std::int32_t rest = waste - prices_[tip];
      if (rest < 0) return;
      const Bitboard<Words> shorter = frontier.without(kSites[tip]);
      visit(shorter, rest);
      for (const int step : steps_) {
        const int other = tip - step;
        if (other >= 0 && frontier.has(other) && rest >= prices_[other]) {
          visit(shorter.without(kSites[other]), rest - prices_[other]);
        }
      }
    });
  }

 private:
  /// A byte of a frontier that has ends, and their price for each of its values.
  struct Byte {
    int index = 0;
    std::array<Cost, 1U << CHAR_BIT> prices{};
  };

  void table_bytes() {
    ends_.for_each_bit([&](int end) {
      const int index = end / CHAR_BIT;
      if (!bytes_.empty() && bytes_.back().index == index) return;
      Byte& byte = bytes_.emplace_back(Byte{index});
      for (int bit = 0; bit < CHAR_BIT; ++bit) {
        for (int low = 0; low < 1 << bit; ++low)
          byte.prices[low + (1 << bit)] = byte.prices[low] + prices_[index * CHAR_BIT + bit];
      }
    });
  }

  void mark_recent(const Grid& grid, int position, int period) {
    for (const Anchored each : grid.between(position - period, position)) {
      grid.for_each_site(each, [&](int site) {
        if (site < position || grid.demand(site) == Demand::kExactlyOnce) return;
        ends_.set(site - position);
        if (is_needed(grid.demand(site))) shared_.set(site - position);
      });
    }
    // Comparing takes the square of the states with one stem, and no team can share those.
    std::vector<int> bits;
    ends_.for_each_bit([&](int bit) { bits.push_back(bit); });
    const std::size_t most = std::max(2 * kStage, grid.span() / 6);
    ends_ = {};
    for (const int bit : std::span(bits).last(std::min(bits.size(), most))) ends_.set(bit);
  }

  static constexpr std::size_t kBits = std::size_t{std::min(Words, kMostRegularWords)} * kWordBits;
  /// Setting a bit by its index would take a frontier out of its registers.
  static constexpr auto kSites = [] {
    std::array<Bitboard<Words>, kBits> sites{};
    for (std::size_t bit = 0; bit < kBits; ++bit) sites[bit].set(static_cast<int>(bit));
    return sites;
  }();

  std::array<int, 2> steps_;
  Bitboard<Words> tips_{};  ///< The last sites of the placements of the last period.
  /// The tips, and the sites above and left of them. With no sliding, all sites of those.
  Bitboard<Words> ends_{};
  Bitboard<Words> shared_{};  ///< Those of them that it is better to have taken.
  std::array<std::int32_t, std::size_t{Words} * kWordBits> prices_{};
  std::vector<Byte> bytes_;
};

}  // namespace dominomax
