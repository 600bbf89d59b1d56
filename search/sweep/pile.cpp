#include "search/sweep/pile.hpp"

#include <algorithm>

#include "common/invariant.hpp"
#include "common/tuning.hpp"

namespace dominomax {

Layer& Pile::layer() {
  invariant(!shelf_, "a pile that is taken whole lies in memory");
  return layer_;
}

const Layer& Pile::layer() const {
  invariant(!shelf_, "a pile that is taken whole lies in memory");
  return layer_;
}

void Pile::add(const Layer& more, const Room& room) {
  invariant(more.position == position() && more.stride() == layer_.stride(),
            "the states of a pile are alike");
  if (!shelf_ && size() + more.size() <= room.in_memory) return append(layer_.data, more.data);
  if (!shelf_) {
    shelved_ = size();
    wave_ = room.in_memory / tuning::kWavesInRoom + 1;
    shelf_ = room.new_shelf();
    shelf_->put(std::exchange(layer_.data, {}));
  }
  invariant(shelf_.use_count() == 1, "a shelf that copies share never changes");
  shelf_->put(more.data);
  shelved_ += more.size();
}

bool Pile::for_each_wave(const std::function<bool(const Layer&)>& use) const {
  if (!shelf_) return use(layer_);
  Layer wave = without_states();
  for (std::size_t first = 0; first < shelved_; first += wave_) {
    wave.data.resize(std::min(wave_, shelved_ - first) * wave.stride());
    shelf_->get(first * wave.stride(), wave.data);
    if (!use(wave)) return false;
  }
  return true;
}

void Pile::change(const Room& room, const std::function<void(Layer&)>& change) {
  if (!shelf_) return change(layer_);
  Pile changed(without_states());
  for_each_wave([&](Layer wave) {
    change(wave);
    changed.add(wave, room);
    return true;
  });
  *this = std::move(changed);
}

Layer Pile::sample(std::size_t count, std::size_t total) const {
  Layer all{position(), layer_.words, {}};
  for_each_wave([&](const Layer& wave) {
    append(all.data, wave.sample(count, total).data);
    return true;
  });
  return all;
}

Layer Pile::sample(std::size_t count, std::size_t total, Team& team) const {
  Layer all = sample(count, total);
  all.data = team.gather(all.data);
  return all.sorted_by_hash();
}

}  // namespace dominomax
