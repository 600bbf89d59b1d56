#include "search/sweep/trail.hpp"

#include <bit>
#include <cstdint>
#include <numeric>
#include <utility>

#include "search/stage/moves.hpp"

namespace dominomax {
namespace {

/// Keeps the states of `level` that those of `next` link to.
void drop_dead_ends(Layer& level, Layer& next) {
  std::vector<std::uint32_t> before(level.size() + 1);
  for (std::size_t i = 0; i < next.size(); ++i) before[next.tag(i) + 1] = 1;
  level.keep_if([&](std::size_t i) { return before[i + 1] != 0; });
  level.data.shrink_to_fit();
  std::partial_sum(before.begin(), before.end(), before.begin());
  for (std::size_t i = 0; i < next.size(); ++i) next.set_tag(i, before[next.tag(i)]);
}

}  // namespace

void Trail::record(Layer& layer) {
  levels_.push_back(layer);
  for (std::size_t i = 0; i < layer.size(); ++i) layer.set_tag(i, static_cast<std::uint32_t>(i));

  // Each level back holds fewer, so every second visit goes twice as deep.
  const std::size_t depth = std::size_t{2} << std::countr_zero(levels_.size());
  for (std::size_t i = levels_.size() - 1; i > 0 && i + depth > levels_.size(); --i)
    drop_dead_ends(levels_[i - 1], levels_[i]);
}

Selection Trail::best_packing(const SweepSetup& setup) const {
  Selection packing;
  const Layer best = levels_.back().least_wasteful();
  const Layer* to = &best;
  std::size_t state = 0;
  for (auto from = levels_.rbegin() + 1; from != levels_.rend(); to = &*from++) {
    const std::size_t source = to->tag(state);
    const auto ways = ways_between(setup, *from, source, *to, std::exchange(state, source), 1);
    for (const Anchored placement : ways.at(0)) packing.push_back(setup.grid().number(placement));
  }
  return packing;
}

}  // namespace dominomax
