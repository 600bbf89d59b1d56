#include "search/prices/prices.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace dominomax {
namespace {

constexpr auto kOne = static_cast<std::int32_t>(kScale);

/// Sets each price in turn to the least that its placements allow. After one pass all are paid for.
void settle(const Grid& grid, int from, const Floors& floors, std::vector<std::int32_t>& values) {
  // Padding in front lets every site look back at its anchors without a test.
  const int pad = grid.span();
  const int size = static_cast<int>(values.size());
  // More than the sites of a placement can take off.
  constexpr std::int32_t kAbsent = 128 * kOne;
  std::vector<std::vector<std::int32_t>> excess(grid.forms());
  for (auto& column : excess) column.assign(pad + size, kAbsent);
  for (const Anchored each : grid.between(from, grid.size())) {
    const int i = each.anchor - from;
    std::int32_t& over = excess[each.form][pad + i] = -kOne - floors.of(grid, each);
    for (const int offset : grid.offsets(each.form)) over += values[i + offset];
  }
  const auto for_placements_on = [&](int i, auto visit) {
    for (int form = 0; form < grid.forms(); ++form) {
      for (const int offset : grid.offsets(form)) {
        visit(excess[form][pad + i - offset]);
      }
    }
  };
  for (int i = 0; i < size; ++i) {
    std::int32_t spare = values[i] - floors.of(from + i);
    for_placements_on(i, [&](std::int32_t placement) { spare = std::min(spare, placement); });
    spare = std::max(spare, values[i] - kOne);
    values[i] -= spare;
    for_placements_on(i, [&](std::int32_t& placement) { placement -= spare; });
  }
}

}  // namespace

Prices Prices::verified(const Grid& grid, int from, std::vector<std::int32_t> values) {
  Prices prices = copied(from, std::move(values));
  prices.scale_ = grid.scale();
  bool valid = from >= 0 && from + std::ssize(prices.values_) == grid.size();
  for (int site = from; valid && site < grid.size(); ++site) {
    const auto [low, high] = price_range(grid, site);
    valid = prices[site] >= low && prices[site] <= high;
    for (const Anchored each : grid.at(site)) valid = valid && prices.excess(grid, each) >= 0;
  }
  if (!valid) throw std::runtime_error("the prices do not pay for every placement of this board");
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
  for (const Anchored each : grid.placements()) {
    Cost count = 0;
    grid.for_each_site(each, [&](int site) { count += is_exclusive(grid.demand(site)) ? 1 : 0; });
    if (grid.worth(each.form) <= 0) continue;
    const auto share = static_cast<std::int32_t>((grid.worth(each.form) - 1) / count + 1);
    grid.for_each_site(each, [&](int site) {
      if (is_exclusive(grid.demand(site))) values[site] = std::max(values[site], share);
    });
  }
  return verified(grid, 0, std::move(values));
}

Prices Prices::averaged(const Grid& grid, const Instance& instance) const {
  std::vector<std::int32_t> values(grid.size());
  const Cost count = std::ssize(instance.motions);
  for (int site = 0; site < grid.size(); ++site) {
    if (!grid.is_site(site)) continue;
    Cost sum = 0;
    for (const Instance::Motion& motion : instance.motions)
      sum += (*this)[grid.position(instance.place(motion(grid.place(site))))];
    values[site] = static_cast<std::int32_t>(floor_of(sum + count - 1, count));
  }
  return verified(grid, 0, std::move(values));
}

Prices Prices::renumbered(const Grid& grid, const Grid& other) const {
  std::vector<std::int32_t> values(other.size());
  for (int site = 0; site < grid.size(); ++site) {
    if (grid.is_site(site)) values[other.position(grid.place(site))] = (*this)[site];
  }
  return verified(other, 0, std::move(values));
}

bool Prices::meets(const Grid& grid, const Floors& floors) const {
  for (int site = from_; site < grid.size(); ++site) {
    if ((*this)[site] < floors.of(site)) return false;
    for (const Anchored each : grid.at(site)) {
      if (excess(grid, each) < floors.of(grid, each)) return false;
    }
  }
  return true;
}

std::vector<std::int32_t> Prices::in_row_order(const Grid& grid) const {
  std::map<Place, std::int32_t> by_place;
  for (int site = 0; site < grid.size(); ++site) {
    if (grid.is_site(site)) by_place[grid.place(site)] = (*this)[site];
  }
  std::vector<std::int32_t> values;
  values.reserve(by_place.size());
  for (const auto& [place, price] : by_place) values.push_back(price);
  return values;
}

Cost Prices::total_from(int site) const {
  const auto skipped = std::min<std::ptrdiff_t>(site - from_, std::ssize(values_));
  return total_ - std::accumulate(values_.begin(), values_.begin() + skipped, Cost{0});
}

}  // namespace dominomax
