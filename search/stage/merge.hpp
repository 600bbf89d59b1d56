#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

#include "search/layers/arrivals.hpp"
#include "search/parallel.hpp"
#include "search/stage/shard.hpp"

/// From the states that have arrived to a layer.
namespace dominomax {

/// Shard i has `sizes[i]` states from `starts[i]` on. The gaps between are filled with states from
/// the far end, which moves far fewer than sliding would.
inline void close_gaps(Layer& layer, const std::vector<std::size_t>& starts,
                       std::vector<std::size_t> sizes) {
  struct Move {
    std::size_t from, to, count;
  };
  std::vector<Move> moves;
  const std::size_t total = std::accumulate(sizes.begin(), sizes.end(), std::size_t{0});
  for (std::size_t low = 0, high = sizes.size() - 1; low < high;) {
    const std::size_t gap = starts[low + 1] - starts[low] - sizes[low];
    const std::size_t moved = std::min(gap, sizes[high]);
    sizes[high] -= moved;
    moves.push_back({starts[high] + sizes[high], starts[low] + sizes[low], moved});
    sizes[low] += moved;
    if (moved == gap) {
      ++low;
    } else {
      --high;
    }
  }
  // No shard both gives and takes, so the moves do not overlap.
  for_each_index(moves.size(), [&](std::size_t i) {
    std::copy_n(layer.state(moves[i].from), moves[i].count * layer.stride(),
                layer.state(moves[i].to));
  });
  layer.data.resize(total * layer.stride());
}

struct MergeSettings {
  std::size_t stride = 0;  ///< Of the arrivals. The layer's ways may be longer.
  int shard_bits = 0;
  bool merging = true;
  std::function<bool()> gives_up;  ///< Once it says true it must keep saying so.
};

/// Replaces the layer's states by those of the group, one shard at a time. False if it has given
/// up, which leaves the layer in disorder.
template <int Words>
bool merge(const Arrivals::Group& group, const MergeSettings& settings,
           const Dominance<Words>& dominance, Layer& layer) {
  std::vector<std::size_t> starts(group.shards + 1, 0);
  for (const Batch& batch : group.batches) {
    for (std::size_t shard = 0; shard <= group.shards; ++shard) starts[shard] += batch.start(shard);
  }
  for (std::size_t& start : starts) start /= settings.stride;
  reset_size(layer.data, starts.back() * layer.stride());

  std::vector<std::size_t> sizes(group.shards);
  for_each_index(group.shards, [&](std::size_t index) {
    if (settings.gives_up()) return;
    Shard<Words> shard(layer, starts[index], starts[index + 1] - starts[index],
                       settings.shard_bits);
    for (const Batch& batch : group.batches)
      shard.add(batch.bucket(index), settings.stride, settings.merging);
    if (dominance.applies()) shard.drop_dominated(dominance);
    sizes[index] = shard.size();
  });
  if (settings.gives_up()) return false;
  close_gaps(layer, starts, std::move(sizes));
  return true;
}

}  // namespace dominomax
