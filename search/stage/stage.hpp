#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <vector>

#include "search/bitboard.hpp"
#include "search/kernels.hpp"
#include "search/layers/layer.hpp"
#include "search/stage/setup.hpp"

namespace dominomax {

/// The placements and prices of one stage, tabled so that a move is a mask and an addition.
///
/// Where all sites are exclusive, a state *branches* on its first free site. Where placements may
/// overlap, a site that is taken can start more of them, so each is *decided* in its turn.
template <int Words>
class Stage {
 public:
  Stage(const SweepSetup& setup, int position, int end)
      : grid_(&setup.grid()),
        position_(position),
        length_(end - position),
        limit_(as_waste(setup.waste_limit(end) + 1)) {
    for (int i = 0; i < length_ + grid_->span(); ++i) {
      const Demand demand = grid_->demand(position + i);
      prices_[i] = std::abs(setup.prices()[position + i]);
      if (i < length_ && demand != Demand::kNone) sites_ |= Word{1} << i;
      if (i < length_ && is_needed(demand)) needed_ |= Word{1} << i;
      if (i < length_ || position + i >= setup.closing_end(end)) continue;
      if (is_exclusive(demand)) closable_.set(i - length_);
      if (demand == Demand::kExactlyOnce) needed_ahead_.set(i - length_);
    }
    grid_->overlaps() ? table_decisions(setup) : table_moves(setup);
    for (const auto [first, core] : grid_->cores_between(end, setup.closing_end(end))) {
      if (core < 0 || first >= setup.closing_end(end)) continue;
      const std::size_t index = std::ranges::find(cores_, core) - cores_.begin();
      if (index == cores_.size()) cores_.push_back(core);
      anchors_.resize(cores_.size() * Words);
      anchors_[index * Words + (first - end) / kWordBits] |= Word{1} << (first - end) % kWordBits;
    }
  }

  [[nodiscard]] bool overlaps() const { return grid_->overlaps(); }

  /// At a free site: each placement that starts there, or bare.
  [[nodiscard]] std::size_t most_moves() const { return most_moves_; }
  [[nodiscard]] bool finished(const State<Words>& state) const { return free_sites(state) == 0; }

  /// Decides each state's first free site in every way, writes the results that are legal and
  /// within the limit to `out`, and returns their end. It needs room for every move.
  State<Words>* branch(std::span<const State<Words>> states, State<Words>* out) const {
    return has_few_forms() ? branch_as<true>(states, out) : branch_as<false>(states, out);
  }

  [[nodiscard]] std::size_t decisions() const { return decisions_.size(); }

  /// Takes or leaves one placement, like `branch`. To take a site again wastes the size of its
  /// price.
  State<Words>* decide(std::size_t index, std::span<const State<Words>> states,
                       State<Words>* out) const {
    const Decision decision = decisions_[index];
    for (const State<Words>& state : states) {
      *out = state;
      out += decision.last.without(state.frontier).none() ? 1 : 0;
      if (!(state.frontier & decision.exclusive).none()) continue;
      Word waste = state.waste_and_tag + decision.move.waste;
      (state.frontier & decision.priced).for_each_bit([&](int bit) {
        waste += as_waste(prices_[bit]);
      });
      *out = {state.frontier | decision.move.covers, waste};
      out += waste < limit_ ? 1 : 0;
    }
    return out;
  }

  /// Carries at most kernels::kBlock finished states over to the next stage. Writes those that
  /// live to `out`, and returns their end.
  ///
  /// Closing rule: a free site that no placement can still cover stays bare in every completion.
  /// Charging it now and calling it covered changes none of them, but prunes and merges sooner.
  State<Words>* leave(std::span<State<Words>> states, State<Words>* out) const {
    constexpr std::size_t kBlock = kernels::kBlock;
    if (overlaps()) std::ranges::for_each(states, [&](State<Words>& state) { charge_bare(state); });
    alignas(64) thread_local std::array<Word, Words * kBlock> storage{};
    Word* const block = storage.data();
    for (std::size_t i = 0; i < states.size(); ++i) {
      states[i].frontier = states[i].frontier >> length_;
      for (int k = 0; k < Words; ++k) block[k * kBlock + i] = states[i].frontier.words[k];
    }
    kernels::find_closed(
        {Words, &grid_->factored(), closable_.words.data(), cores_, anchors_.data()}, block,
        states.size());
    const std::int32_t* const prices_ahead = &prices_[length_];
    for (std::size_t i = 0; i < states.size(); ++i) {
      Bitboard<Words> closed;
      for (int k = 0; k < Words; ++k) closed.words[k] = block[k * kBlock + i];
      Word waste = states[i].waste_and_tag;
      closed.for_each_bit([&](int bit) { waste += as_waste(prices_ahead[bit]); });
      *out = {states[i].frontier | closed, waste};
      out += static_cast<int>(waste < limit_) & static_cast<int>((closed & needed_ahead_).none());
    }
    return out;
  }

 private:
  struct Move {
    Bitboard<Words> covers{};
    Word waste = 0;
  };
  struct Decision {
    Move move;
    Bitboard<Words> exclusive{};
    Bitboard<Words> priced{};  ///< Its other sites, as far as they have a price.
    Bitboard<Words> last{};    ///< Those of the others that no later placement takes.
  };

  /// With so few forms, every site has a move for each, and the loop has no branches.
  static constexpr int kFewForms = 2;
  [[nodiscard]] bool has_few_forms() const {
    return grid_->is_regular() && grid_->forms() == kFewForms;
  }

  static constexpr Word as_waste(Cost cost) { return static_cast<Word>(cost) << 32U; }

  [[nodiscard]] Move move_of(const SweepSetup& setup, Anchored placement) const {
    Move move{{}, as_waste(std::min(setup.prices().excess(*grid_, placement), kMaxSlack + 1))};
    grid_->for_each_site(placement, [&](int site) { move.covers.set(site - position_); });
    return move;
  }

  void table_moves(const SweepSetup& setup) {
    for (int i = 0; i < length_; ++i) {
      for (const Anchored each : grid_->at(position_ + i)) moves_.push_back(move_of(setup, each));
      const std::size_t padded = (kFewForms + 1) * (i + 1) - 1;
      if (has_few_forms()) moves_.resize(padded, {{}, limit_});
      if ((needed_ >> i & 1U) == 0)
        moves_.emplace_back(Move{{}, as_waste(prices_[i])}).covers.set(i);
      firsts_[i + 1] = moves_.size();
      most_moves_ = std::max(most_moves_, firsts_[i + 1] - firsts_[i]);
    }
  }

  void table_decisions(const SweepSetup& setup) {
    const std::span<const Anchored> placements = grid_->between(position_, position_ + length_);
    decisions_.resize(placements.size());
    Bitboard<Words> later{};
    for (std::size_t i = placements.size(); i-- > 0;) {
      Decision& decision = decisions_[i] = {move_of(setup, placements[i])};
      decision.move.covers.for_each_bit([&](int bit) {
        if (is_exclusive(grid_->demand(position_ + bit))) return decision.exclusive.set(bit);
        if (prices_[bit] != 0) decision.priced.set(bit);
        if (!later.has(bit) && grid_->last_chance(position_ + bit) < position_ + length_)
          decision.last.set(bit);
      });
      later = later | decision.move.covers;
    }
  }

  [[nodiscard]] Word free_sites(const State<Words>& state) const {
    return sites_ & ~state.frontier.words[0];
  }

  void charge_bare(State<Words>& state) const {
    Bitboard<1>{{free_sites(state)}}.for_each_bit(
        [&](int bit) { state.waste_and_tag += as_waste(prices_[bit]); });
    if ((free_sites(state) & needed_) != 0) state.waste_and_tag = limit_;
  }

  template <bool Few>
  State<Words>* branch_as(std::span<const State<Words>> states, State<Words>* out) const {
    const Move* const moves = moves_.data();
    for (const State<Words>& state : states) {
      const int site = std::countr_zero(free_sites(state));
      const std::size_t first = Few ? std::size_t{kFewForms + 1} * site : firsts_[site];
      for (const Move& move :
           std::span(moves + first, Few ? kFewForms + 1 : firsts_[site + 1] - first)) {
        const Word waste = state.waste_and_tag + move.waste;
        *out = {state.frontier | move.covers, waste};
        out += static_cast<int>((state.frontier & move.covers).none()) &
               static_cast<int>(waste < limit_);
      }
    }
    return out;
  }

  const Grid* grid_;
  int position_;
  int length_;
  Word limit_;  ///< The least waste that is too much.
  Word sites_ = 0;
  Word needed_ = 0;
  std::array<std::int32_t, std::size_t{Words} * kWordBits> prices_{};  ///< Without their signs.
  std::vector<Move> moves_;
  std::array<std::size_t, kStage + 1> firsts_{};  ///< Of each site's moves, and their end.
  std::size_t most_moves_ = 1;
  std::vector<Decision> decisions_;
  // These four are for the closing rule, and their bits count from the stage's end.
  Bitboard<Words> closable_{};
  Bitboard<Words> needed_ahead_{};
  std::vector<int> cores_;
  std::vector<Word> anchors_;
};

}  // namespace dominomax
