#pragma once

#include <algorithm>
#include <vector>

#include "check/sweep/layer.hpp"
#include "check/sweep/windows.hpp"

namespace check {

/// Drops each state that must waste too much, by one of some splits: it must still waste the price
/// of its free sites, less what the windows can save.
template <int Words>
class WindowPruning {
 public:
  WindowPruning(const SweepSetup& setup, Windows& windows, Int position)
      : setup_(&setup), windows_(&windows), position_(position), views_(windows.all.size()) {
    for (const Split& split : windows.splits) {
      const bool early = split.early;
      require(!early || position <= setup.half_end, "an early split is used after the middle");
      Int& room = rooms_.emplace_back(early ? setup.slack / 2 : setup.slack);
      for (Int i = position; i < setup.size; ++i) room -= setup.counted_price(i, early);
    }
    for (std::size_t i = 0; i < views_.size(); ++i) {
      const std::vector<Int>& sites = windows.all[i]->sites;
      const auto first = std::ranges::lower_bound(sites, position);
      views_[i].step = first - sites.begin();
      windows.all[i]->forget_before(views_[i].step);
      for (auto site = first; site != sites.end() && *site < position + setup.span; ++site) {
        views_[i].bits.push_back(*site - position);
        views_[i].mask.set(*site - position);
      }
    }
  }

  template <class State>
  void apply(Workspace& space, Layer<State>& layer) {
    // Step 1. List the different frontiers that each window sees.
    space.pool.run(views_.size(), [&](std::size_t i) {
      std::vector<State> states;
      for (const auto& shard : layer.shards) {
        states.clear();
        shard.read_all(states);
        for (const State& state : states) note(i, state.frontier & views_[i].mask);
      }
    });
    // Step 2. Add up what they give.
    layer.change_each(space, [&](std::size_t, std::vector<State>& states) {
      std::erase_if(states, [&](const State& state) { return kills(state); });
    });
  }

 private:
  using Gains = std::array<Int, Window::kSplits>;
  /// One window at this position.
  struct View {
    Int step = 0;
    std::vector<Int> bits;  ///< Of its sites in a frontier.
    Bits<Words> mask;
    std::vector<Bits<Words>> frontiers;
    std::vector<Gains> gains;  ///< For each: the price of its sites, and what can be saved.
    std::vector<std::uint32_t> table = std::vector<std::uint32_t>(2);  ///< An index plus one.

    [[nodiscard]] std::size_t slot_of(const Bits<Words>& frontier) const {
      std::size_t slot = frontier.hash() & (table.size() - 1);
      while (table[slot] != 0 && !(frontiers[table[slot] - 1] == frontier))
        slot = (slot + 1) & (table.size() - 1);
      return slot;
    }
  };

  void note(std::size_t index, const Bits<Words>& frontier) {
    View& view = views_[index];
    std::uint32_t& entry = view.table[view.slot_of(frontier)];
    if (entry != 0) return;
    view.frontiers.push_back(frontier);
    view.gains.push_back(gains_of(index, frontier));
    within_limit(view.frontiers.size() < UINT32_MAX, "a layer is too large for this checker");
    entry = static_cast<std::uint32_t>(view.frontiers.size());
    if (2 * view.frontiers.size() < view.table.size()) return;
    view.table.assign(2 * view.table.size(), 0);
    for (std::uint32_t i = 0; i < view.frontiers.size(); ++i)
      view.table[view.slot_of(view.frontiers[i])] = i + 1;
  }

  Gains gains_of(std::size_t index, const Bits<Words>& frontier) {
    const View& view = views_[index];
    Window::Key key;
    for (Int i = 0; i < std::ssize(view.bits); ++i) {
      if (frontier.has(view.bits[i])) key.set(i);
    }
    std::array<Int, 2> covered{};
    frontier.for_each([&](Int bit) {
      covered[0] += setup_->counted_price(position_ + bit, false);
      covered[1] += setup_->counted_price(position_ + bit, true);
    });
    const Window::Worths best = windows_->all[index]->best(view.step, key);
    Gains gains{};
    for (std::size_t k = 0; k < rooms_.size(); ++k)
      gains[k] = covered[windows_->splits[k].early ? 1 : 0] + Windows::kGrain * best[k];
    return gains;
  }

  template <class State>
  [[nodiscard]] bool kills(const State& state) const {
    Gains sum{};
    for (const View& view : views_) {
      const Gains& gains = view.gains[view.table[view.slot_of(state.frontier & view.mask)] - 1];
      for (std::size_t k = 0; k < sum.size(); ++k) sum[k] += gains[k];
    }
    for (std::size_t k = 0; k < rooms_.size(); ++k) {
      if (rooms_[k] + sum[k] < state.waste) return true;
    }
    return false;
  }

  const SweepSetup* setup_;
  Windows* windows_;
  Int position_;
  std::vector<View> views_;
  std::vector<Int> rooms_;  ///< What each split lets a state waste, less the price of all ahead.
};

}  // namespace check
