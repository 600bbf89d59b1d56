#pragma once

#include <algorithm>
#include <bit>
#include <span>
#include <type_traits>
#include <vector>

#include "check/base/natural.hpp"
#include "check/sweep/bits.hpp"
#include "check/sweep/closing.hpp"
#include "check/sweep/setup.hpp"
#include "check/sweep/supersets.hpp"

/// The rules of docs/certificates.md, on a plain list of states.
namespace check {

template <int Words, class Count = NoWays>
struct State {
  static constexpr int kWords = Words;
  static constexpr bool kCounts = !std::is_empty_v<Count>;

  Bits<Words> frontier;
  Int waste = 0;
  [[no_unique_address]] Count ways{};  ///< The prefixes that waste just that.
};

/// Steps 1 to 5, for a few sites from one position.
template <int Words>
class Advance {
 public:
  using Frontier = Bits<Words>;

  Advance(const SweepSetup& setup, Int from, Int to)
      : setup_(&setup),
        from_(from),
        to_(to),
        limit_(to <= setup.half_end ? setup.slack / 2 : setup.slack) {
    // While the limit counts early waste only, no late site may be charged.
    const Int end = std::min(to + setup.span, to <= setup.half_end ? setup.size / 2 : setup.size);
    for (Int i = to; setup.closing && i < end; ++i) {
      if (is_exclusive(setup.demands[i])) closing_.open.set(i - to);
      if (setup.demands[i] == Demand::kExactlyOnce) needed_.set(i - to);
      for (const auto& [core, first] : setup.cores_at[i]) {
        if (first < end) closing_.allow(setup.cores[core], first - to);
      }
    }
    if (!setup.dominance || to % setup.period != 0) return;
    for (int form = 0; form < setup.forms(); ++form)
      setup.is_plain ? mark_tips(form) : mark_recent(form);
    if (!setup.is_plain) keep_last_tips(std::max(2 * SweepSetup::kStage, setup.span / 6));
    ends_ = setup.dominoes ? tips_ | tips_ >> right() | tips_ >> down() : tips_;
  }

  /// Steps 1 to 3, which take each state on its own.
  template <class State>
  void expand(std::vector<State>& states) const {
    for (Int i = 0; i < to_ - from_; ++i) {
      if (setup_->is_site[from_ + i] || setup_->overlaps) branch(states, i);
    }
    // A free site that no placement can still cover will stay bare: charge it.
    for (State& state : states) state.frontier = state.frontier >> (to_ - from_);
    closing_.run(states, [&](State& state, Int i) {
      state.frontier.set(i);
      state.waste += needed_.has(i) ? limit_ + 1 : setup_->prices[to_ + i];
    });
    std::erase_if(states, [&](const State& state) { return state.waste > limit_; });
  }

  /// All states that `merge` would compare with this one have the same. Were that not so, some
  /// would merely stay that could go.
  [[nodiscard]] std::uint64_t stem_hash(const Frontier& frontier) const {
    return (frontier & ~ends_).hash();
  }

  /// Steps 4 and 5.
  template <class State>
  void merge(std::vector<State>& states) const {
    within_limit(states.size() < UINT32_MAX, "a layer is too large for this checker");
    // A hash table. An entry is one more than a state's index, or 0.
    std::vector<std::uint32_t> index(std::bit_ceil(3 * states.size() + 2));
    const auto entry_for = [&](const Frontier& frontier) -> std::uint32_t& {
      std::size_t slot = frontier.hash() & (index.size() - 1);
      while (index[slot] != 0 && !(states[index[slot] - 1].frontier == frontier))
        slot = (slot + 1) & (index.size() - 1);
      return index[slot];
    };
    std::uint32_t kept = 0;
    for (const State& state : states) {
      std::uint32_t& entry = entry_for(state.frontier);
      if (entry == 0) {
        states[(entry = ++kept) - 1] = state;
      } else if (state.waste < states[entry - 1].waste) {
        states[entry - 1] = state;
      } else if (state.waste == states[entry - 1].waste) {
        states[entry - 1].ways.add(state.ways);
      }
    }
    states.resize(kept);
    if constexpr (!State::kCounts) {
      if (!(tips_ == Frontier{})) drop_dominated(states, entry_for);
    }
  }

 private:
  void mark_tips(int form) {
    const std::vector<Int>& offsets = setup_->offsets[form];
    for (const Int offset : std::span(offsets).last(setup_->dominoes ? 1 : offsets.size())) {
      for (Int i = std::max<Int>(0, offset - setup_->period); i < offset; ++i) tips_.set(i);
    }
  }

  /// Under a rule, the tips are the sites of the last placements that are not taken exactly once.
  void mark_recent(int form) {
    for (Int anchor = to_ - setup_->period; anchor < to_; ++anchor) {
      for (const Int site :
           setup_->usable[form][anchor] ? setup_->sites_of(form, anchor) : std::vector<Int>()) {
        if (site >= to_ && setup_->demands[site] != Demand::kExactlyOnce) tips_.set(site - to_);
        if (site >= to_ && setup_->demands[site] == Demand::kAtLeastOnce) shared_.set(site - to_);
      }
    }
  }

  void keep_last_tips(Int most) {
    Int spare = -most;
    tips_.for_each([&](Int) { ++spare; });
    Frontier(tips_).for_each([&](Int bit) {
      if (spare-- > 0) tips_ = tips_.less(bit);
    });
  }

  template <class State, class EntryFor>
  void drop_dominated(std::vector<State>& states, const EntryFor& entry_for) const {
    if (!setup_->dominoes) return drop_supersets(states);

    std::vector<bool> dominated(states.size());
    for (std::size_t s = 0; s < states.size(); ++s) {
      for_rivals(states[s], [&](const Frontier& frontier, Int most_waste) {
        const std::uint32_t rival = entry_for(frontier);
        if (rival != 0 && states[rival - 1].waste <= most_waste) dominated[s] = true;
      });
    }
    std::erase_if(states, [&](const State& state) { return dominated[&state - states.data()]; });
  }

  [[nodiscard]] Int right() const { return setup_->right; }
  [[nodiscard]] Int down() const { return setup_->down; }

  /// Step 5 for other pieces. Among states that agree outside the tips, those with more worth
  /// go first, and then smaller frontiers. So each comes after all that could drop it. Where it is
  /// better to have taken a site, its bit is turned over meanwhile.
  template <class State>
  void drop_supersets(std::vector<State>& states) const {
    struct Ranked {
      std::uint64_t hash;
      Int shortfall;
      State state;
    };
    const auto stem_of = [&](const Ranked& each) { return each.state.frontier & ~tips_; };
    std::vector<Ranked> ranked;
    ranked.reserve(states.size());
    for (const State& state : states) {
      Int shortfall = state.waste;
      (state.frontier & tips_).for_each([&](Int i) { shortfall -= setup_->prices[to_ + i]; });
      ranked.push_back({stem_hash(state.frontier), shortfall, state});
      ranked.back().state.frontier = state.frontier ^ shared_;
    }
    std::ranges::sort(ranked, [&](const Ranked& a, const Ranked& b) {
      if (a.hash != b.hash) return a.hash < b.hash;
      if (!(stem_of(a) == stem_of(b))) return stem_of(a) < stem_of(b);
      return a.shortfall != b.shortfall ? a.shortfall < b.shortfall
                                        : a.state.frontier < b.state.frontier;
    });

    states.clear();
    thread_local KeptFrontiers<Words> kept;
    for (auto next = ranked.begin(); next != ranked.end();) {
      auto end = next;
      Frontier varying;
      for (; end != ranked.end() && stem_of(*end) == stem_of(*next); ++end)
        varying = varying | (end->state.frontier ^ next->state.frontier);
      for (kept.restart(varying); next != end; ++next) {
        if (kept.has_subset_of(next->state.frontier)) continue;
        kept.add(next->state.frontier);
        states.emplace_back(next->state).frontier = next->state.frontier ^ shared_;
      }
    }
  }

  /// Each placement that starts at from + i is taken or left. Then that site is passed.
  template <class State>
  void branch(std::vector<State>& states, Int i) const {
    const Int site = from_ + i;
    const std::size_t before = states.size();
    for (int form = 0; form < setup_->forms(); ++form) {
      // Those that start at an exclusive site are rivals, so the new states can take no other.
      if (setup_->usable[form][site])
        take(states, is_exclusive(setup_->demands[site]) ? before : states.size(), form, site);
    }
    Frontier due;
    for (const Int last : setup_->last_chances[site]) due.set(last - from_);
    if (setup_->demands[site] == Demand::kExactlyOnce) due.set(i);
    if (!(due == Frontier{}))
      std::erase_if(states, [&](const State& state) { return !((state.frontier & due) == due); });
    if (setup_->demands[site] != Demand::kAtMostOnce) return;
    for (State& state : states) state.waste += state.frontier.has(i) ? 0 : setup_->prices[site];
  }

  /// Adds the first `count` states again, with a placement. A site that is taken again gives its
  /// price back, which is not above zero.
  template <class State>
  void take(std::vector<State>& states, std::size_t count, int form, Int anchor) const {
    Frontier placement;
    Frontier exclusive;
    for (const Int offset : setup_->offsets[form]) {
      if (setup_->is_site[anchor + offset]) placement.set(anchor + offset - from_);
      if (is_exclusive(setup_->demands[anchor + offset])) exclusive.set(anchor + offset - from_);
    }
    const Int excess = setup_->excess(setup_->prices, form, anchor);
    for (std::size_t s = 0; s < count; ++s) {
      if (!((states[s].frontier & exclusive) == Frontier{})) continue;
      State next{states[s].frontier | placement, states[s].waste + excess, states[s].ways};
      if (setup_->overlaps)
        (states[s].frontier & placement).for_each([&](Int i) {
          next.waste -= setup_->prices[from_ + i];
        });
      if (next.waste <= limit_) states.push_back(next);
    }
  }

  /// Each frontier with one or two more free sites, and the most waste with which it has as many
  /// placements as `state`.
  template <class State, class Visit>
  void for_rivals(const State& state, Visit visit) const {
    (state.frontier & tips_).for_each([&](Int tip) {
      for (const Int other : {tip, tip - right(), tip - down()}) {
        if (other < 0 || !state.frontier.has(other)) continue;
        const Int most = state.waste - setup_->prices[to_ + tip] -
                         (other == tip ? 0 : setup_->prices[to_ + other]);
        if (most >= 0) visit(state.frontier.less(tip).less(other), most);
      }
    });
  }

  const SweepSetup* setup_;
  Int from_;
  Int to_;
  Int limit_;
  Closing<Words> closing_;
  Frontier needed_;
  Frontier shared_;
  Frontier tips_;
  Frontier ends_;
};

/// Up to sixteen sets of prices of a pruning. They kill each state whose count, plus what its free
/// sites pay for, is below the target: slack − waste + (new − old price of those sites) < 0.
class Pruning {
 public:
  static constexpr std::size_t kBatch = 16;

  Pruning(const SweepSetup& setup, Int position, std::span<const Repricing> batch)
      : table_(256 * ((setup.span + 7) / 8)) {
    base_.fill(setup.slack);
    for (std::size_t k = 0; k < batch.size(); ++k) {
      require(batch[k].from <= position, "prices are used before they start");
      const auto difference = [&](Int i) { return batch[k].prices[i] - setup.prices[i]; };
      for (Int i = position; i < setup.size; ++i) base_[k] += difference(i);
      if (position <= setup.half_end) base_[k] -= setup.slack / 2 * batch[k].share / 16;
      for (std::size_t i = 0; i < table_.size(); ++i) {
        if (i % 256 != 0)
          table_[i][k] = table_[i & (i - 1)][k] +
                         difference(position + static_cast<Int>(i / 256 * 8) + std::countr_zero(i));
      }
    }
  }

  template <class State>
  [[nodiscard]] bool kills(const State& state) const {
    std::array<int, kBatch> covered{};
    for (Int byte = 0; 256 * byte < std::ssize(table_); ++byte) {
      const Row& row = table_[256 * byte + state.frontier.byte(byte)];
#pragma GCC unroll 16
      for (std::size_t k = 0; k < kBatch; ++k) covered[k] += row[k];
    }
    Int least = INT64_MAX;
    for (std::size_t k = 0; k < kBatch; ++k) least = std::min(least, base_[k] - covered[k]);
    return least < state.waste;
  }

 private:
  struct alignas(64) Row : std::array<int, kBatch> {};

  std::array<Int, kBatch> base_{};
  /// The sums of the differences, for each byte of a frontier. They stay under 768 · 2^20.
  std::vector<Row> table_;
};

}  // namespace check
