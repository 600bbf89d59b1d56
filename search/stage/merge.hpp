#pragma once

#include <algorithm>
#include <atomic>
#include <functional>

#include "search/layers/arrivals.hpp"
#include "search/parallel.hpp"
#include "search/stage/shard.hpp"

/// From the states that have arrived to a layer.
namespace dominomax {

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
  std::size_t words = 0;
  for (const Batch& batch : group.batches) words += batch.start(group.shards);
  // Only the part that is written takes memory.
  reset_size(layer.data, words / settings.stride * layer.stride());

  std::atomic<std::size_t> filled = 0;
  for_each_index(group.shards, [&](std::size_t index) {
    if (settings.gives_up()) return;
    std::size_t own_words = 0;
    for (const Batch& batch : group.batches) own_words += batch.bucket(index).size();
    Shard<Words> shard(layer, own_words / settings.stride, settings.shard_bits);
    for (const Batch& batch : group.batches)
      shard.add(batch.bucket(index), settings.stride, settings.merging);
    if (dominance.applies()) shard.drop_dominated(dominance);
    std::ranges::copy(shard.words(), layer.data.data() + filled.fetch_add(shard.words().size()));
  });
  layer.data.resize(filled);
  return !settings.gives_up();
}

}  // namespace dominomax
