#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>

#include "search/bitboard.hpp"
#include "search/kernels.hpp"
#include "search/sweep/course.hpp"
#include "search/sweep/trail.hpp"

namespace dominomax {

/// A state as the hot loops see it; Layer describes the words.
template <int Words>
struct State {
  static constexpr std::size_t kWords = Words + 2;

  Bitboard<Words> frontier;
  Word waste_and_link;
  Word history;

  static State load(const Word* words) {
    State state;
    std::memcpy(&state, words, sizeof state);
    return state;
  }
  void store(Word* words) const { std::memcpy(words, this, sizeof *this); }
  [[nodiscard]] std::int32_t waste() const {
    return static_cast<std::int32_t>(waste_and_link >> 32U);
  }
  [[nodiscard]] std::uint32_t link() const { return static_cast<std::uint32_t>(waste_and_link); }
  void set_link(std::uint32_t link) { waste_and_link = waste_and_link >> 32U << 32U | link; }
};

/// Only a state with long ways has more words than a State.
template <int Words>
[[gnu::always_inline]] inline void copy_state(const Word* from, std::size_t stride, Word* to) {
  State<Words>::load(from).store(to);
  if (stride > State<Words>::kWords) [[unlikely]]
    std::copy(from + State<Words>::kWords, from + stride, to + State<Words>::kWords);
}

/// The geometry and prices of one stage, tabled so that a move is a mask and an addition.
template <int Words>
class Stage {
 public:
  /// With `marks_moves`, a search notes them in each state's history.
  Stage(const Course& course, int position, int end, bool marks_moves)
      : shapes_(course.grid().shapes()),
        length_(end - position),
        limit_(as_waste(course.waste_limit(end) + 1)) {
    const Grid& grid = course.grid();
    for (int i = 0; i < length_; ++i) {
      if (!grid.is_point(position + i)) continue;
      points_ |= Word{1} << i;
      for (int kind = 0; kind < grid.kinds(); ++kind) {
        const Brick brick{position + i, kind};
        if (!grid.usable(brick) && !grid.is_of_dominoes()) continue;
        Move& move = moves_[i][move_counts_[i]++];
        for (const int offset : grid.shape(kind)) move.covers.set(i + offset);
        move.waste = grid.usable(brick) ? as_waste(course.prices().excess(grid, brick)) : limit_;
        move.mark = marks_moves && !course.counting() ? Trail::mark_of(grid, brick) : 0;
      }
      Move& bare = moves_[i][move_counts_[i]++];
      bare.covers.set(i);
      bare.waste = as_waste(course.prices()[position + i]);
    }
    for (int i = 0; end + i < course.closing_end(end); ++i) {
      if (grid.is_point(end + i)) closable_.set(i);
      for (int kind = 0; kind < grid.kinds(); ++kind) {
        if (grid.usable({end + i, kind}))
          anchors_[kind * Words + i / kWordBits] |= Word{1} << i % kWordBits;
      }
      prices_ahead_[i] = course.prices()[end + i];
    }
  }

  /// At a free point: a brick of each kind, or bare.
  [[nodiscard]] std::size_t most_moves() const { return shapes_.kinds + 1; }
  [[nodiscard]] bool finished(const State<Words>& state) const { return free_points(state) == 0; }

  /// Decides each state's first free point in every way, writes the results that are legal and
  /// within the limit to `out`, and returns their end. It needs room for every move.
  State<Words>* branch(std::span<const State<Words>> states, State<Words>* out) const {
    return shapes_.down > 0 ? branch_as<true>(states, out) : branch_as<false>(states, out);
  }

  /// Carries at most kernels::kBlock finished states over to the next stage. Writes those that
  /// live to `out`, and returns their end.
  ///
  /// Closing rule: a free point that no brick can still cover stays bare in every completion.
  /// Charging it now and calling it covered changes none of them, but prunes and merges sooner.
  State<Words>* leave(std::span<State<Words>> states, State<Words>* out) const {
    constexpr std::size_t kBlock = kernels::kBlock;
    alignas(64) thread_local std::array<Word, Words * kBlock> storage{};
    Word* const block = storage.data();
    for (std::size_t i = 0; i < states.size(); ++i) {
      states[i].frontier = states[i].frontier >> length_;
      for (int k = 0; k < Words; ++k) block[k * kBlock + i] = states[i].frontier.words[k];
    }
    kernels::find_closed({Words, shapes_, closable_.words.data(), anchors_.data()}, block,
                         states.size());
    for (std::size_t i = 0; i < states.size(); ++i) {
      Bitboard<Words> closed;
      for (int k = 0; k < Words; ++k) closed.words[k] = block[k * kBlock + i];
      Word waste = states[i].waste_and_link;
      closed.for_each_bit([&](int bit) { waste += as_waste(prices_ahead_[bit]); });
      *out = {states[i].frontier | closed, waste, states[i].history};
      out += waste < limit_ ? 1 : 0;
    }
    return out;
  }

 private:
  struct Move {
    Bitboard<Words> covers{};
    Word waste = 0;
    Word mark = 0;  ///< What it adds to a history of moves.
  };

  static constexpr Word as_waste(Cost cost) { return static_cast<Word>(cost) << 32U; }

  [[nodiscard]] Word free_points(const State<Words>& state) const {
    return points_ & ~state.frontier.words[0];
  }

  /// Dominoes have three moves at every point, so their loop has no branches.
  template <bool Dominoes>
  State<Words>* branch_as(std::span<const State<Words>> states, State<Words>* out) const {
    for (const State<Words>& state : states) {
      const int point = std::countr_zero(free_points(state));
      for (const Move& move : std::span(moves_[point]).first(Dominoes ? 3 : move_counts_[point])) {
        const Word waste = state.waste_and_link + move.waste;
        *out = {state.frontier | move.covers, waste, state.history | move.mark};
        out += static_cast<int>((state.frontier & move.covers).none()) &
               static_cast<int>(waste < limit_);
      }
    }
    return out;
  }

  kernels::Shapes shapes_;
  int length_;
  Word limit_;  ///< The least waste that is too much.
  Word points_ = 0;
  std::array<std::array<Move, kernels::kMostKinds + 1>, kStage> moves_{};
  std::array<int, kStage> move_counts_{};
  Bitboard<Words> closable_{};
  std::array<Word, std::size_t{kernels::kMostKinds} * Words> anchors_{};
  std::array<std::int32_t, std::size_t{Words} * kWordBits> prices_ahead_{};
};

}  // namespace dominomax
