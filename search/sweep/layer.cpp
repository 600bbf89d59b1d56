#include "search/sweep/layer.hpp"

namespace dominomax {

Layer Layer::within(const KeyRange& range) const {
  Layer part{position, words, {}};
  for (std::size_t i = 0; i < size(); ++i) {
    if (range.contains(frontier(i))) part.data.insert(part.data.end(), state(i), state(i + 1));
  }
  return part;
}

std::vector<KeyRange> Layer::ranges(int parts) const {
  constexpr std::size_t kSamples = 4096;
  std::vector<Key> sample;
  for (std::size_t i = 0; parts > 1 && i < size(); i += size() / kSamples + 1) {
    sample.emplace_back(frontier(i).begin(), frontier(i).end());
  }
  std::sort(sample.begin(), sample.end(), key_less);
  sample.erase(std::unique(sample.begin(), sample.end()), sample.end());

  const std::size_t count = std::min<std::size_t>(parts, sample.size());
  std::vector<KeyRange> all(1);
  for (std::size_t part = 1; part < count; ++part) {
    const Key& cut = sample[part * sample.size() / count];
    all.back().to = cut;
    all.push_back({cut, {}});
  }
  return all;
}

}  // namespace dominomax
