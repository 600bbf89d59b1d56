#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "common/big.hpp"
#include "common/instance.hpp"
#include "search/meter.hpp"

namespace dominomax {

/// A set of packings, as sums and products. A node is a set too: the empty packing, one placement,
/// or a list of *ways*, each of which joins any packing of one earlier node with any of another.
/// No packing may come about twice. Then the order of the ways gives each packing a number.
class Diagram {
 public:
  using Node = std::uint32_t;
  struct Way {
    Node first = 0;
    Node second = 0;
  };
  static constexpr Node kEmpty = 0;

  /// It throws once it would take more than `memory` bytes.
  Diagram(std::size_t placements, std::size_t memory);

  /// The node of the placement with this number.
  [[nodiscard]] static Node leaf(std::size_t index) { return static_cast<Node>(index + 1); }
  Node add(std::span<const Way> ways);
  Node product(Node first, Node second);
  void set_root(Node root) { root_ = root; }

  /// How many packings the root has.
  [[nodiscard]] const Big& size() const { return sizes_[root_]; }
  /// The one with this number, counted from 0.
  [[nodiscard]] Selection at(Big number) const;
  /// For each placement, how many of those packings hold it. Empty if it is stopped.
  [[nodiscard]] std::optional<std::vector<Big>> uses(const Meter& meter) const;

 private:
  [[nodiscard]] std::span<const Way> ways_of(Node node) const {
    return std::span(ways_).subspan(starts_[node], starts_[node + 1] - starts_[node]);
  }

  std::size_t placements_;
  std::size_t memory_;
  std::deque<Big> sizes_;
  std::deque<std::size_t> starts_;  ///< Of each node's ways, and one more.
  std::vector<Way> ways_;
  Node root_ = kEmpty;
};

}  // namespace dominomax
