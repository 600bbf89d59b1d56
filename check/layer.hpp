#pragma once

#include <algorithm>
#include <bit>
#include <numeric>
#include <span>
#include <vector>

#include "bits.hpp"
#include "course.hpp"

namespace check {

/// All states at one position. For every packing of the target that the rules leave us to seek,
/// it holds a state with that packing's frontier, and no more than its waste so far.
template <int Words>
struct Layer {
  using Frontier = Bits<Words>;
  struct State {
    Frontier frontier;
    Int waste = 0;
  };
  Int position = 0;
  std::vector<State> states{State{}};

  /// Moves on to `end`, a few points at a time.
  void advance(const Course& course, Int end, std::size_t max_states) {
    require(end >= position, "the positions of a unit run backward");
    while (position < end && !states.empty()) {
      const Int stop = position < course.half_end ? std::min(end, course.half_end) : end;
      step(course, std::min(Course::kStep, stop - position), max_states);
    }
    position = end;
  }

  /// Drops each state whose count, plus what its free points pay for, is below the target.
  /// With slack = total − target, that is: slack − waste + (new − old price of its free points) <
  /// 0.
  void prune(const Course& course, std::span<const Repricing* const> batch) {
    std::array<Int, kBatch> base{};
    base.fill(course.slack);
    // Sums of price differences for each byte of a frontier. They stay under 768 · 2^20.
    const Int bytes = (course.span + 7) / 8;
    std::vector<std::array<int, kBatch>> table(256 * bytes);
    for (std::size_t k = 0; k < batch.size(); ++k) {
      require(batch[k]->from <= position, "prices are used before they start");
      const auto difference = [&](Int i) { return batch[k]->prices[i] - course.prices[i]; };
      for (Int i = position; i < course.size; ++i) base[k] += difference(i);
      if (position <= course.half_end) base[k] -= course.slack / 2 * batch[k]->share / 16;
      for (std::size_t i = 0; i < table.size(); ++i) {
        if (i % 256 == 0) continue;
        table[i][k] = table[i & (i - 1)][k] +
                      difference(position + static_cast<Int>(i / 256 * 8) + std::countr_zero(i));
      }
    }
    std::erase_if(states, [&](const State& state) {
      std::array<int, kBatch> covered{};
      for (Int byte = 0; byte < bytes; ++byte) {
        const auto& row = table[256 * byte + state.frontier.byte(byte)];
#pragma GCC unroll 16
        for (std::size_t k = 0; k < kBatch; ++k) covered[k] += row[k];
      }
      Int least = course.slack;
      for (std::size_t k = 0; k < kBatch; ++k) least = std::min(least, base[k] - covered[k]);
      return least < state.waste;
    });
  }
  static constexpr std::size_t kBatch = 16;

 private:
  void step(const Course& course, Int length, std::size_t max_states) {
    const bool early = position + length <= course.half_end;
    const Int limit = early ? course.slack / 2 : course.slack;
    for (Int i = 0; i < length; ++i) {
      if (course.is_point[position + i]) branch(course, i, limit);
      require(states.size() <= max_states, "a layer is larger than --max-states allows");
    }
    position += length;
    for (State& state : states) state.frontier = state.frontier >> length;
    // While the limit counts early waste only, no late point may be charged.
    if (course.closing)
      close(course, std::min(position + course.span, early ? course.size / 2 : course.size));
    std::erase_if(states, [&](const State& state) { return state.waste > limit; });
    merge();
  }

  /// Where point position + i is free, it starts a flat brick, starts an upright one, or stays
  /// bare.
  void branch(const Course& course, Int i, Int limit) {
    const Int point = position + i;
    const std::size_t count = states.size();
    for (const int kind : {0, 1}) {
      if (!course.usable[kind][point]) continue;
      Frontier brick;
      for (const Int offset : course.offsets[kind]) brick.set(i + offset);
      const Int excess = course.excess(course.prices, kind, point);
      for (std::size_t s = 0; s < count; ++s) {
        const State next{states[s].frontier | brick, states[s].waste + excess};
        if ((states[s].frontier & brick) == Frontier{} && next.waste <= limit)
          states.push_back(next);
      }
    }
    for (std::size_t s = 0; s < count; ++s)
      states[s].waste += states[s].frontier.has(i) ? 0 : course.prices[point];
  }

  /// A free point before `end` that no brick can still cover will stay bare. Charge for it now.
  [[gnu::flatten]] void close(const Course& course, Int end) {
    Frontier points;
    std::array<Frontier, 2> anchors;
    for (Int i = position; i < end; ++i) {
      if (course.is_point[i]) points.set(i - position);
      if (course.usable[0][i]) anchors[0].set(i - position);
      if (course.usable[1][i]) anchors[1].set(i - position);
    }
    const Int right = course.offsets[0][1];
    const Int down = course.offsets[1][2];
    for (State& state : states) {
      // A brick is two 2×2 squares that overlap; a square is named by its top-left point.
      const Frontier pairs = state.frontier | state.frontier >> right;
      const Frontier blocked = pairs | pairs >> down;
      const Frontier flat = anchors[0] & ~(blocked | blocked >> right);
      const Frontier upright = anchors[1] & ~(blocked | blocked >> down);
      const Frontier squares = flat | flat << right | upright | upright << down;
      const Frontier tops = squares | squares << right;
      const Frontier coverable = tops | tops << down;
      const Frontier closed = points & ~coverable & ~state.frontier;
      state.frontier = state.frontier | closed;
      for (Int w = 0; w < Words; ++w) {
        for (auto rest = closed.words[w]; rest != 0; rest &= rest - 1) {
          state.waste += course.prices[position + 64 * w + std::countr_zero(rest)];
        }
      }
    }
  }

  /// Keeps the least waste for each frontier.
  void merge() {
    std::vector<std::uint32_t> table(std::bit_ceil(2 * states.size() + 2));  // An index + 1, or 0.
    const auto mix = [](std::uint64_t hash, std::uint64_t word) {
      return std::rotl((hash ^ word) * 0x9E3779B97F4A7C15U, 32);
    };
    std::uint32_t kept = 0;
    for (const State& state : states) {
      const auto& words = state.frontier.words;
      std::size_t slot =
          mix(std::accumulate(words.begin(), words.end(), std::uint64_t{0}, mix), 0) &
          (table.size() - 1);
      while (table[slot] != 0 && !(states[table[slot] - 1].frontier == state.frontier))
        slot = (slot + 1) & (table.size() - 1);
      if (table[slot] == 0) states[(table[slot] = ++kept) - 1] = state;
      Int& waste = states[table[slot] - 1].waste;
      waste = std::min(waste, state.waste);
    }
    states.resize(kept);
  }
};

}  // namespace check
