#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include "search/bitboard.hpp"
#include "search/kernels.hpp"
#include "search/layers/layer.hpp"
#include "search/stage/setup.hpp"

namespace dominomax {

/// The placements and prices of one stage, tabled so that a move is a mask and an addition.
template <int Words>
class Stage {
 public:
  Stage(const SweepSetup& setup, int position, int end)
      : forms_(&setup.grid().factored()),
        length_(end - position),
        limit_(as_waste(setup.waste_limit(end) + 1)) {
    const Grid& grid = setup.grid();
    for (int i = 0; i < length_; ++i) {
      if (!grid.is_site(position + i)) continue;
      sites_ |= Word{1} << i;
      for (int form = 0; form < grid.forms(); ++form) {
        const Anchored placement{position + i, form};
        if (!grid.usable(placement) && grid.forms() != kFewForms) continue;
        Move& move = moves_[i][move_counts_[i]++];
        for (const int offset : grid.offsets(form)) move.covers.set(i + offset);
        move.waste =
            grid.usable(placement) ? as_waste(setup.prices().excess(grid, placement)) : limit_;
      }
      Move& bare = moves_[i][move_counts_[i]++];
      bare.covers.set(i);
      bare.waste = as_waste(setup.prices()[position + i]);
    }
    for (int i = 0; end + i < setup.closing_end(end); ++i) {
      if (grid.is_site(end + i)) closable_.set(i);
      for (int form = 0; form < grid.forms(); ++form) {
        if (grid.usable({end + i, form}))
          anchors_[form * Words + i / kWordBits] |= Word{1} << i % kWordBits;
      }
      prices_ahead_[i] = setup.prices()[end + i];
    }
  }

  /// At a free site: a placement of each form, or bare.
  [[nodiscard]] std::size_t most_moves() const { return forms_->cores.size() + 1; }
  [[nodiscard]] bool finished(const State<Words>& state) const { return free_sites(state) == 0; }

  /// Decides each state's first free site in every way, writes the results that are legal and
  /// within the limit to `out`, and returns their end. It needs room for every move.
  State<Words>* branch(std::span<const State<Words>> states, State<Words>* out) const {
    return most_moves() == kFewForms + 1 ? branch_as<true>(states, out)
                                         : branch_as<false>(states, out);
  }

  /// Carries at most kernels::kBlock finished states over to the next stage. Writes those that
  /// live to `out`, and returns their end.
  ///
  /// Closing rule: a free site that no placement can still cover stays bare in every completion.
  /// Charging it now and calling it covered changes none of them, but prunes and merges sooner.
  State<Words>* leave(std::span<State<Words>> states, State<Words>* out) const {
    constexpr std::size_t kBlock = kernels::kBlock;
    alignas(64) thread_local std::array<Word, Words * kBlock> storage{};
    Word* const block = storage.data();
    for (std::size_t i = 0; i < states.size(); ++i) {
      states[i].frontier = states[i].frontier >> length_;
      for (int k = 0; k < Words; ++k) block[k * kBlock + i] = states[i].frontier.words[k];
    }
    kernels::find_closed({Words, forms_, closable_.words.data(), anchors_.data()}, block,
                         states.size());
    for (std::size_t i = 0; i < states.size(); ++i) {
      Bitboard<Words> closed;
      for (int k = 0; k < Words; ++k) closed.words[k] = block[k * kBlock + i];
      Word waste = states[i].waste_and_tag;
      closed.for_each_bit([&](int bit) { waste += as_waste(prices_ahead_[bit]); });
      *out = {states[i].frontier | closed, waste};
      out += waste < limit_ ? 1 : 0;
    }
    return out;
  }

 private:
  struct Move {
    Bitboard<Words> covers{};
    Word waste = 0;
  };

  static constexpr Word as_waste(Cost cost) { return static_cast<Word>(cost) << 32U; }

  [[nodiscard]] Word free_sites(const State<Words>& state) const {
    return sites_ & ~state.frontier.words[0];
  }

  /// With so few forms, every site has a move for each, and the loop has no branches.
  static constexpr int kFewForms = 2;

  template <bool Few>
  State<Words>* branch_as(std::span<const State<Words>> states, State<Words>* out) const {
    for (const State<Words>& state : states) {
      const int site = std::countr_zero(free_sites(state));
      for (const Move& move :
           std::span(moves_[site]).first(Few ? kFewForms + 1 : move_counts_[site])) {
        const Word waste = state.waste_and_tag + move.waste;
        *out = {state.frontier | move.covers, waste};
        out += static_cast<int>((state.frontier & move.covers).none()) &
               static_cast<int>(waste < limit_);
      }
    }
    return out;
  }

  const kernels::Factored* forms_;
  int length_;
  Word limit_;  ///< The least waste that is too much.
  Word sites_ = 0;
  std::array<std::array<Move, kernels::kMostForms + 1>, kStage> moves_{};
  std::array<int, kStage> move_counts_{};
  Bitboard<Words> closable_{};
  std::array<Word, std::size_t{kernels::kMostForms} * Words> anchors_{};
  std::array<std::int32_t, std::size_t{Words} * kWordBits> prices_ahead_{};
};

}  // namespace dominomax
