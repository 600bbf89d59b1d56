#include "search/prices/prices.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace dominomax {
namespace {

constexpr auto kOne = static_cast<std::int32_t>(kScale);

/// Sets each price in turn to the least that its bricks allow. After one pass all are paid for.
void settle(const Grid& grid, int from, const Floors& floors, std::vector<std::int32_t>& values) {
  // Padding in front lets every point look back at its anchors without a test.
  const int pad = grid.span();
  const int size = static_cast<int>(values.size());
  // More than the points of a brick can take off.
  constexpr std::int32_t kAbsent = 128 * kOne;
  std::vector<std::vector<std::int32_t>> excess(grid.kinds());
  for (int kind = 0; kind < grid.kinds(); ++kind) {
    auto& column = excess[kind];
    column.assign(pad + size, kAbsent);
    for (int i = 0; i < size; ++i) {
      if (!grid.usable({from + i, kind})) continue;
      column[pad + i] = -kOne - floors.of(grid, {from + i, kind});
      for (const int offset : grid.shape(kind)) column[pad + i] += values[i + offset];
    }
  }
  const auto for_bricks_on = [&](int i, auto visit) {
    for (int kind = 0; kind < grid.kinds(); ++kind) {
      for (const int offset : grid.shape(kind)) {
        visit(excess[kind][pad + i - offset]);
      }
    }
  };
  for (int i = 0; i < size; ++i) {
    std::int32_t spare = values[i] - floors.of(from + i);
    for_bricks_on(i, [&](std::int32_t brick) { spare = std::min(spare, brick); });
    spare = std::max(spare, values[i] - kOne);
    values[i] -= spare;
    for_bricks_on(i, [&](std::int32_t& brick) { brick -= spare; });
  }
}

}  // namespace

Prices Prices::verified(const Grid& grid, int from, std::vector<std::int32_t> values) {
  Prices prices = copied(from, std::move(values));
  bool valid = from >= 0 && from + std::ssize(prices.values_) == grid.size();
  for (int point = from; valid && point < grid.size(); ++point) {
    valid = prices[point] >= 0 && prices[point] <= (grid.is_point(point) ? kOne : 0);
    for (int kind = 0; kind < grid.kinds(); ++kind) {
      const Brick brick{point, kind};
      valid = valid && (!grid.usable(brick) || prices.excess(grid, brick) >= 0);
    }
  }
  if (!valid) throw std::runtime_error("the prices do not pay for every brick of this board");
  return prices;
}

Prices Prices::copied(int from, std::vector<std::int32_t> values) {
  Prices prices;
  prices.from_ = from;
  prices.values_ = std::move(values);
  prices.total_ = std::accumulate(prices.values_.begin(), prices.values_.end(), Cost{0});
  return prices;
}

Prices Prices::from_proposal(const Grid& grid, int from, std::span<const float> proposal,
                             const Floors& floors) {
  std::vector<std::int32_t> values(grid.size() - from);
  for (std::size_t i = 0; i < values.size(); ++i) {
    // Written so that a NaN becomes zero.
    const float price = proposal[i] > 0 ? std::min(proposal[i], 1.0F) : 0;
    values[i] = static_cast<std::int32_t>(price * kOne) + floors.of(from + static_cast<int>(i));
  }
  settle(grid, from, floors, values);
  return verified(grid, from, std::move(values));
}

Prices Prices::uniform(const Grid& grid) {
  std::vector<std::int32_t> values(grid.size());
  for (int point = 0; point < grid.size(); ++point) {
    if (grid.is_point(point)) values[point] = (kOne - 1) / grid.points_in_brick() + 1;
  }
  return verified(grid, 0, std::move(values));
}

Prices Prices::averaged(const Grid& grid, std::span<const Symmetry> symmetries) const {
  std::vector<std::int32_t> values(grid.size());
  const Cost count = std::ssize(symmetries);
  for (int point = 0; point < grid.size(); ++point) {
    if (!grid.is_point(point)) continue;
    Cost sum = 0;
    for (const Symmetry& motion : symmetries)
      sum += (*this)[grid.number(motion.on_sites(grid.touch())(grid.place(point)))];
    values[point] = static_cast<std::int32_t>((sum + count - 1) / count);
  }
  return verified(grid, 0, std::move(values));
}

Prices Prices::renumbered(const Grid& grid, const Grid& other) const {
  std::vector<std::int32_t> values(other.size());
  for (int point = 0; point < grid.size(); ++point) {
    if (grid.is_point(point)) values[other.number(grid.place(point))] = (*this)[point];
  }
  return verified(other, 0, std::move(values));
}

bool Prices::meets(const Grid& grid, const Floors& floors) const {
  for (int point = from_; point < grid.size(); ++point) {
    if ((*this)[point] < floors.of(point)) return false;
    for (int kind = 0; kind < grid.kinds(); ++kind) {
      const Brick brick{point, kind};
      if (grid.usable(brick) && excess(grid, brick) < floors.of(grid, brick)) return false;
    }
  }
  return true;
}

std::vector<std::int32_t> Prices::in_row_order(const Grid& grid) const {
  std::map<Place, std::int32_t> by_place;
  for (int point = 0; point < grid.size(); ++point) {
    if (grid.is_point(point)) by_place[grid.place(point)] = (*this)[point];
  }
  std::vector<std::int32_t> values;
  values.reserve(by_place.size());
  for (const auto& [place, price] : by_place) values.push_back(price);
  return values;
}

Cost Prices::total_from(int point) const {
  const auto skipped = std::min<std::ptrdiff_t>(point - from_, std::ssize(values_));
  return total_ - std::accumulate(values_.begin(), values_.begin() + skipped, Cost{0});
}

}  // namespace dominomax
