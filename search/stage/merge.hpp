#pragma once

#include <tbb/parallel_for.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <vector>

#include "search/layers/arrivals.hpp"
#include "search/meter.hpp"
#include "search/stage/shard.hpp"

/// From the states that have arrived to a layer.
namespace dominomax {

/// Runs body(0) … body(count − 1), without the cost of a task when there is just one.
template <class Body>
void for_each_index(std::size_t count, const Body& body) {
  if (count == 1) return body(0);
  tbb::parallel_for(std::size_t{0}, count, body);
}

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
  const Meter* meter = nullptr;  ///< A merge cannot stop, but asking shows that it moves.
};

/// Replaces the layer's states by those of the group, one shard at a time.
template <int Words>
void merge(const Arrivals::Group& group, const MergeSettings& settings,
           const Dominance<Words>& dominance, Layer& layer) {
  std::vector<std::size_t> starts(group.shards + 1, 0);
  for (const Batch& batch : group.batches) {
    for (std::size_t shard = 0; shard <= group.shards; ++shard) starts[shard] += batch.start(shard);
  }
  for (std::size_t& start : starts) start /= settings.stride;
  reset_size(layer.data, starts.back() * layer.stride());

  std::vector<std::size_t> sizes(group.shards);
  for_each_index(group.shards, [&](std::size_t index) {
    std::ignore = settings.meter->stopped();
    Shard<Words> shard(layer, starts[index], starts[index + 1] - starts[index],
                       settings.shard_bits);
    for (const Batch& batch : group.batches)
      shard.add(batch.bucket(index), settings.stride, settings.merging);
    if (dominance.applies()) shard.drop_dominated(dominance);
    sizes[index] = shard.size();
  });
  close_gaps(layer, starts, std::move(sizes));
}

}  // namespace dominomax
