#pragma once

#include <algorithm>
#include <bit>
#include <span>
#include <vector>

#include "bits.hpp"
#include "course.hpp"

namespace check {

/// All states at one position. For every packing of the target that the rules leave us to seek,
/// it holds a state with all of that packing's free points, and as many bricks so far.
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
      step(course, std::min(Course::kStep - position % Course::kStep, stop - position), max_states);
    }
    position = end;
  }

  /// Drops each state whose count, plus what its free points pay for, is below the target.
  /// That is: slack − waste + (new − old price of its free points) is negative.
  void prune(const Course& course, std::span<const Repricing* const> batch) {
    std::array<Int, kBatch> base{};
    base.fill(course.slack);
    // Sums of price differences for each byte of a frontier. They stay under 768 · 2^20.
    const Int bytes = (course.span + 7) / 8;
    struct alignas(64) Row : std::array<int, kBatch> {};
    std::vector<Row> table(256 * bytes);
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
  /// A hash table of the states. An entry is one more than a state's index, or 0.
  using Index = std::vector<std::uint32_t>;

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
    Index index = merge();
    if (course.dominance && position % Course::kStage == 0) drop_dominated(course, index);
  }

  /// Where point position + i is free, it starts a flat or an upright brick, or stays bare.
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
      closed.for_each([&](Int i) { state.waste += course.prices[position + i]; });
    }
  }

  /// Calls visit(i, entry) with the entry for the frontier of each of `sought`, in order.
  template <class Visit>
  void look_up(Index& index, const std::vector<State>& sought, Visit visit) const {
    const auto home = [&](std::size_t i) {
      return sought[std::min(i, sought.size() - 1)].frontier.hash() & (index.size() - 1);
    };
    for (std::size_t i = 0; i < sought.size(); ++i) {
      // A large layer is far from the cache, so ask for what is needed next.
      __builtin_prefetch(&index[home(i + 16)]);
      __builtin_prefetch(&states[std::max(1U, index[home(i + 8)]) - 1]);
      std::size_t slot = home(i);
      while (index[slot] != 0 && !(states[index[slot] - 1].frontier == sought[i].frontier))
        slot = (slot + 1) & (index.size() - 1);
      visit(i, index[slot]);
    }
  }

  /// Keeps the least waste for each frontier.
  Index merge() {
    Index index(std::bit_ceil(3 * states.size() + 2));
    std::uint32_t kept = 0;
    look_up(index, states, [&](std::size_t i, std::uint32_t& entry) {
      if (entry == 0) states[(entry = ++kept) - 1] = states[i];
      states[entry - 1].waste = std::min(states[entry - 1].waste, states[i].waste);
    });
    states.resize(kept);
    return index;
  }

  /// Drops each state for which another has as many bricks, and one or two more free points.
  void drop_dominated(const Course& course, Index& index) {
    Frontier tips;
    for (const auto& offsets : course.offsets) {
      for (Int i = std::max<Int>(0, offsets.back() - Course::kStage); i < offsets.back(); ++i)
        tips.set(i);
    }
    std::vector<bool> dominated(states.size());
    std::vector<State> rivals;  // Each has the most waste with which it dominates its owner.
    std::vector<std::size_t> owners;
    for (std::size_t s = 0; s < states.size(); ++s) {
      const State& state = states[s];
      (state.frontier & tips).for_each([&](Int tip) {
        for (const Int other : {tip, tip - course.offsets[0][1], tip - course.offsets[1][2]}) {
          if (other < 0 || !state.frontier.has(other)) continue;
          const Int most = state.waste - course.prices[position + tip] -
                           (other == tip ? 0 : course.prices[position + other]);
          if (most < 0) continue;
          rivals.push_back({state.frontier.less(tip).less(other), most});
          owners.push_back(s);
        }
      });
      if (rivals.size() < 1024 && s + 1 < states.size()) continue;
      look_up(index, rivals, [&](std::size_t i, std::uint32_t entry) {
        if (entry != 0 && states[entry - 1].waste <= rivals[i].waste) dominated[owners[i]] = true;
      });
      rivals.clear();
      owners.clear();
    }
    std::erase_if(states, [&](const State& state) { return dominated[&state - states.data()]; });
  }
};

}  // namespace check
