#include "search/count/diagram.hpp"

#include <array>
#include <limits>
#include <stdexcept>
#include <utility>

#include "common/invariant.hpp"

namespace dominomax {

Diagram::Diagram(std::size_t placements, std::size_t memory)
    : placements_(placements),
      memory_(memory),
      sizes_(placements_ + 1, Big{1}),
      starts_(sizes_.size() + 1) {}

Diagram::Node Diagram::add(std::span<const Way> ways) {
  if (ways.size() == 1 && ways.front().second == kEmpty) return ways.front().first;
  if (ways.size() == 1 && ways.front().first == kEmpty) return ways.front().second;
  // `uses` takes a second number for each node.
  const std::size_t bytes =
      ways_.size() * sizeof(Way) + sizes_.size() * (2 * sizeof(Big) + sizeof(std::size_t));
  if (bytes > memory_ || sizes_.size() == std::numeric_limits<Node>::max())
    throw std::runtime_error("numbering these packings needs more memory. Give a larger --memory");
  Big size;
  for (const auto [first, second] : ways) size += sizes_.at(first) * sizes_.at(second);
  sizes_.push_back(std::move(size));
  ways_.insert(ways_.end(), ways.begin(), ways.end());
  starts_.push_back(ways_.size());
  return static_cast<Node>(sizes_.size() - 1);
}

Diagram::Node Diagram::product(Node first, Node second) {
  return add(std::array{Way{first, second}});
}

Selection Diagram::at(Big number) const {
  invariant(number < size(), "a packing's number is below the count");
  Selection packing;
  std::vector<std::pair<Node, Big>> open{{root_, std::move(number)}};
  while (!open.empty()) {
    auto [node, left] = std::move(open.back());
    open.pop_back();
    if (node != kEmpty && node <= placements_) packing.push_back(static_cast<int>(node) - 1);
    for (const auto [first, second] : ways_of(node)) {
      if (const Big count = sizes_[first] * sizes_[second]; left >= count) {
        left = left - count;
        continue;
      }
      Big high;
      Big low;
      divide_qr(left, sizes_[second], high, low);
      open.emplace_back(first, std::move(high));
      open.emplace_back(second, std::move(low));
      break;
    }
  }
  return packing;
}

// A node's *outside* is the number of ways to complete any one of its packings to one of the root.
std::optional<std::vector<Big>> Diagram::uses(const Meter& meter) const {
  std::vector<Big> outside(sizes_.size());
  outside[root_] = Big{1};
  for (Node node = root_; node > placements_; --node) {
    if (meter.stopped()) return std::nullopt;
    for (const auto [first, second] : ways_of(node)) {
      outside[first] += outside[node] * sizes_[second];
      outside[second] += outside[node] * sizes_[first];
    }
  }
  return std::vector(outside.begin() + 1,
                     outside.begin() + 1 + static_cast<std::ptrdiff_t>(placements_));
}

}  // namespace dominomax
