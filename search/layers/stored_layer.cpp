#include "search/layers/stored_layer.hpp"

#include <algorithm>
#include <set>

#include "common/invariant.hpp"
#include "common/tuning.hpp"
#include "search/parallel.hpp"

namespace dominomax {

Layer& StoredLayer::layer() {
  invariant(!spill_, "a layer that is taken whole lies in memory");
  return layer_;
}

const Layer& StoredLayer::layer() const {
  invariant(!spill_, "a layer that is taken whole lies in memory");
  return layer_;
}

void StoredLayer::add(const Layer& more, const Storage& storage) {
  invariant(more.position == position() && more.stride() == layer_.stride(),
            "the states of a layer are alike");
  if (!spill_ && size() + more.size() <= storage.in_memory) return append(layer_.data, more.data);
  if (!spill_) {
    spilled_ = size();
    wave_ = storage.in_memory / tuning.waves_in_memory + 1;
    spill_ = storage.new_spill();
    spill_->put(std::exchange(layer_.data, {}));
  }
  invariant(spill_.use_count() == 1, "a spill that copies share never changes");
  spill_->put(more.data);
  spilled_ += more.size();
}

bool StoredLayer::for_each_wave(const std::function<bool(const Layer&)>& use) const {
  if (!spill_) return use(layer_);
  constexpr std::size_t kWordsInRead = 1 << 18;
  Layer wave = without_states();
  for (std::size_t first = 0; first < spilled_; first += wave_) {
    wave.data.resize(std::min(wave_, spilled_ - first) * wave.stride());
    for_each_run(wave.data.size(), kWordsInRead, [&](std::size_t from, std::size_t end) {
      spill_->get(first * wave.stride() + from, std::span(wave.data).subspan(from, end - from));
    });
    if (!use(wave)) return false;
  }
  return true;
}

void StoredLayer::change(const Storage& storage, const std::function<void(Layer&)>& change) {
  if (!spill_) return change(layer_);
  StoredLayer changed(without_states());
  for_each_wave([&](Layer wave) {
    change(wave);
    changed.add(wave, storage);
    return true;
  });
  *this = std::move(changed);
}

Layer StoredLayer::sample(std::size_t count, std::size_t total) const {
  Layer all{position(), layer_.words, {}};
  for_each_wave([&](const Layer& wave) {
    append(all.data, wave.sample(count, total).data);
    return true;
  });
  return all;
}

StoredLayer StoredLayer::within(const KeyRange& range, const Storage& storage) const {
  StoredLayer part = *this;
  part.change(storage, [&](Layer& wave) { wave.keep_within(range); });
  return part;
}

std::vector<KeyRange> StoredLayer::even_ranges(std::size_t count, Team& team) const {
  std::vector<KeyRange> all(1);
  if (count < 2) return all;
  Layer some = sample(tuning.sample_states, team.sum(size()));
  some.data = team.gather(some.data);
  std::set<Key, decltype(&key_less)> keys(key_less);
  for (std::size_t i = 0; i < some.size(); ++i)
    keys.emplace(some.frontier(i).begin(), some.frontier(i).end());

  count = std::min(count, keys.size());
  for (std::size_t i = 1; i < count; ++i) {
    all.back().to = *std::next(keys.begin(), static_cast<std::ptrdiff_t>(i * keys.size() / count));
    all.push_back({all.back().to, {}});
  }
  return all;
}

}  // namespace dominomax
