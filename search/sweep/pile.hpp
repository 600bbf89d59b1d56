#pragma once

#include <functional>
#include <memory>
#include <utility>

#include "search/sweep/layer.hpp"
#include "search/sweep/shelf.hpp"
#include "search/team.hpp"

namespace dominomax {

/// One member's share of a layer. It lies in memory, or else on a shelf.
class Pile {
 public:
  Pile() = default;
  explicit Pile(Layer layer) : layer_(std::move(layer)) {}

  [[nodiscard]] int position() const { return layer_.position; }
  [[nodiscard]] std::size_t size() const { return shelf_ ? shelved_ : layer_.size(); }
  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] bool is_shelved() const { return shelf_ != nullptr; }
  [[nodiscard]] Layer without_states() const { return layer_.without_states(); }
  /// All of its states. It must not be shelved.
  [[nodiscard]] Layer& layer();
  [[nodiscard]] const Layer& layer() const;

  /// Adds states of its own position and length.
  void add(const Layer& more, const Room& room);
  /// Hands its states to `use` in *waves* that fit in memory, for as long as that returns true.
  /// Returns whether it always did.
  bool for_each_wave(const std::function<bool(const Layer&)>& use) const;
  /// Replaces each wave by what `change` leaves of it.
  void change(const Room& room, const std::function<void(Layer&)>& change);

  /// As Layer::sample.
  [[nodiscard]] Layer sample(std::size_t count, std::size_t total) const;
  /// Those of all members, in an order that does not depend on how they were shared.
  [[nodiscard]] Layer sample(std::size_t count, std::size_t total, Team& team) const;

 private:
  Layer layer_;
  std::shared_ptr<Shelf> shelf_;
  std::size_t shelved_ = 0;
  std::size_t wave_ = 0;
};

}  // namespace dominomax
