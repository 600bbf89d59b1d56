#pragma once

#include <functional>
#include <memory>
#include <utility>

#include "search/layers/layer.hpp"
#include "search/layers/spill.hpp"
#include "search/team/team.hpp"

namespace dominomax {

/// One member's share of a layer. It lies in memory, or else on a spill.
class StoredLayer {
 public:
  StoredLayer() = default;
  explicit StoredLayer(Layer layer) : layer_(std::move(layer)) {}

  [[nodiscard]] int position() const { return layer_.position; }
  [[nodiscard]] std::size_t size() const { return spill_ ? spilled_ : layer_.size(); }
  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] bool is_spilled() const { return spill_ != nullptr; }
  [[nodiscard]] Layer without_states() const { return layer_.without_states(); }
  /// All of its states. It must not be spilled.
  [[nodiscard]] Layer& layer();
  [[nodiscard]] const Layer& layer() const;

  /// Adds states of its own position and length.
  void add(const Layer& more, const Storage& storage);
  /// Hands its states to `use` in *waves* that fit in memory, for as long as that returns true.
  /// Returns whether it always did.
  bool for_each_wave(const std::function<bool(const Layer&)>& use) const;
  /// Replaces each wave by what `change` leaves of it.
  void change(const Storage& storage, const std::function<void(Layer&)>& change);

  /// As Layer::sample.
  [[nodiscard]] Layer sample(std::size_t count, std::size_t total) const;

  /// Its states in one range of keys.
  [[nodiscard]] StoredLayer within(const KeyRange& range, const Storage& storage = {}) const;

  /// Up to `count` ranges that tile all keys and share the team's states about evenly. None is
  /// empty, and they are the same on every member.
  [[nodiscard]] std::vector<KeyRange> even_ranges(std::size_t count,
                                                  Team& team = Team::solo()) const;

 private:
  Layer layer_;
  std::shared_ptr<Spill> spill_;
  std::size_t spilled_ = 0;
  std::size_t wave_ = 0;
};

}  // namespace dominomax
