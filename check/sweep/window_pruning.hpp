#pragma once

#include <algorithm>
#include <vector>

#include "check/sweep/layer.hpp"
#include "check/sweep/numbering.hpp"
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
      views_[i].places.resize(setup.span);
      for (auto site = first; site != sites.end() && *site < position + setup.span; ++site) {
        views_[i].places[*site - position] = site - first;
        views_[i].mask.set(*site - position);
      }
    }
  }

  template <class State>
  void apply(Workspace& space, Layer<State>& layer) {
    // Step 1. List the different frontiers that each window sees, and what it gives for them.
    space.pool.run(views_.size(), [&](std::size_t i) {
      std::vector<State> states;
      for (const auto& shard : layer.shards) {
        states.clear();
        shard.read_all(states);
        for (const State& state : states) views_[i].frontiers.add(state.frontier & views_[i].mask);
      }
      find_gains(i);
    });
    // Step 2. Add those up.
    layer.change_each(space, [&](std::size_t, std::vector<State>& states) {
      std::erase_if(states, [&](const State& state) { return kills(state); });
    });
  }

 private:
  using Gains = std::array<Int, Window::kSplits>;
  /// One window at this position.
  struct View {
    Int step = 0;
    std::vector<Int> places;  ///< In a key, by the bit in a frontier.
    Bits<Words> mask;
    Numbering<Words> frontiers;
    std::vector<Gains> gains;  ///< For each: the price of its sites, and what can be saved.
  };

  void find_gains(std::size_t index) {
    View& view = views_[index];
    std::vector<Window::Key> keys(view.frontiers.size());
    std::vector<std::array<Int, 2>> covered(keys.size());
    for (std::size_t i = 0; i < keys.size(); ++i) {
      view.frontiers[i].for_each([&](Int bit) {
        keys[i].set(view.places[bit]);
        covered[i][0] += setup_->counted_price(position_ + bit, false);
        covered[i][1] += setup_->counted_price(position_ + bit, true);
      });
    }
    const std::vector<Window::Worths> best = windows_->all[index]->best(view.step, keys);
    view.gains.resize(keys.size());
    for (std::size_t i = 0; i < keys.size(); ++i) {
      for (std::size_t k = 0; k < rooms_.size(); ++k)
        view.gains[i][k] =
            covered[i][windows_->splits[k].early ? 1 : 0] + Windows::kGrain * best[i][k];
    }
  }

  template <class State>
  [[nodiscard]] bool kills(const State& state) const {
    Gains sum{};
    for (const View& view : views_) {
      const Gains& gains = view.gains[view.frontiers.find(state.frontier & view.mask)];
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
