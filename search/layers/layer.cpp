#include "search/layers/layer.hpp"

#include <bit>
#include <numeric>

#include "common/tuning.hpp"
#include "search/parallel.hpp"

namespace dominomax {

void Layer::keep_within(const KeyRange& range) {
  if (range.from.empty() && range.to.empty()) return;
  keep_if([&](std::size_t i) { return range.contains(frontier(i)); });
}

Layer Layer::least_wasteful() const {
  Layer best = without_states();
  for (std::size_t i = 0; i < size(); ++i) {
    if (best.empty() || waste(i) < best.waste(0)) best.data.assign(state(i), state(i + 1));
  }
  return best;
}

Layer Layer::sample(std::size_t count, std::size_t total) const {
  const Word most_hash = total <= count ? ~Word{0} : ~Word{0} / total * count;
  Layer chosen{position, words, {}};
  std::vector<Buffer<Word>> runs((size() + tuning.grain - 1) / tuning.grain);
  for_each_run(size(), tuning.grain, [&](std::size_t first, std::size_t end) {
    for (std::size_t i = first; i < end; ++i) {
      if (hash_of(frontier(i)) > most_hash) continue;
      append(runs[first / tuning.grain], {state(i), chosen.stride()});
    }
  });
  for (const Buffer<Word>& run : runs) append(chosen.data, run);
  return chosen;
}

// Hashes are evenly spread, so a counting sort leaves little to do.
Layer Layer::sorted_by_hash() const {
  std::vector<std::pair<Word, std::size_t>> hashes(size());
  Word all = 0;
  for (std::size_t i = 0; i < size(); ++i) {
    hashes[i] = {hash_of(frontier(i)), i};
    all |= hashes[i].first;
  }
  const int bits = static_cast<int>(std::bit_width(size()));
  const int zeros = std::countl_zero(all | 1U);
  std::vector<std::size_t> starts((std::size_t{1} << bits) + 2);
  for (const auto& [hash, i] : hashes) ++starts[top_bits(hash << zeros, bits) + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  auto order = hashes;
  for (const auto& entry : hashes)
    order[starts[top_bits(entry.first << zeros, bits) + 1]++] = entry;
  for (std::size_t bucket = 0; bucket + 2 < starts.size(); ++bucket)
    std::ranges::sort(std::span(order).first(starts[bucket + 1]).subspan(starts[bucket]));

  Layer sorted = without_states();
  sorted.data.resize(data.size());
  for (std::size_t i = 0; i < order.size(); ++i)
    std::copy_n(state(order[i].second), stride(), sorted.state(i));
  return sorted;
}

}  // namespace dominomax
