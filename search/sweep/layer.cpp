#include "search/sweep/layer.hpp"

#include <tbb/parallel_for.h>

#include <numeric>

#include "common/tuning.hpp"

namespace dominomax {

void Layer::keep_within(const KeyRange& range) {
  if (range.from.empty() && range.to.empty()) return;
  keep_if([&](std::size_t i) { return range.contains(frontier(i)); });
}

void Layer::widen(int least_ways_words) {
  if (ways_words >= least_ways_words) return;
  Layer wider{position, words, {}, least_ways_words};
  wider.data.assign(size() * wider.stride(), 0);
  for (std::size_t i = 0; i < size(); ++i) std::copy_n(state(i), stride(), wider.state(i));
  *this = std::move(wider);
}

Layer Layer::sample(std::size_t count, std::size_t total, Team& team) const {
  const Word most_hash = total <= count ? ~Word{0} : ~Word{0} / total * count;
  std::vector<std::vector<Word>> runs((size() + tuning::kSampleGrain - 1) / tuning::kSampleGrain);
  tbb::parallel_for(std::size_t{0}, runs.size(), [&](std::size_t run) {
    const std::size_t end = std::min(size(), (run + 1) * tuning::kSampleGrain);
    for (std::size_t i = run * tuning::kSampleGrain; i < end; ++i) {
      if (hash_of(frontier(i)) <= most_hash)
        runs[run].insert(runs[run].end(), state(i), state(i + 1));
    }
  });
  std::vector<Word> ours;
  for (const std::vector<Word>& run : runs) ours.insert(ours.end(), run.begin(), run.end());

  const Layer all{position, words, team.gather(ours), ways_words};
  std::vector<std::pair<Word, std::size_t>> order(all.size());
  for (std::size_t i = 0; i < order.size(); ++i) order[i] = {hash_of(all.frontier(i)), i};
  std::ranges::sort(order);
  Layer sorted = without_states();
  sorted.data.resize(all.data.size());
  for (std::size_t i = 0; i < order.size(); ++i)
    std::copy_n(all.state(order[i].second), stride(), sorted.state(i));
  return sorted;
}

std::vector<KeyRange> even_ranges(std::vector<Key> sample, std::size_t count) {
  std::sort(sample.begin(), sample.end(), key_less);
  sample.erase(std::unique(sample.begin(), sample.end()), sample.end());
  count = std::min(count, sample.size());
  std::vector<KeyRange> all(1);
  for (std::size_t i = 1; i < count; ++i) {
    const Key& cut = sample[i * sample.size() / count];
    all.back().to = cut;
    all.push_back({cut, {}});
  }
  return all;
}

}  // namespace dominomax
