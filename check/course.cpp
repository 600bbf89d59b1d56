#include "course.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace check {

Course::Course(const Claim& claim, const Json& refutation)
    : scale(claim.scale), closing(refutation.at("closing")), dominance(refutation.at("dominance")) {
  require(refutation.at("target") == claim.upper + 1, "the sweep is for another target");
  slack = claim.total - (claim.upper + 1) * scale;
  const Int down = integer(refutation.at("down"), 1, kMaxBits, "the stride down");
  const Int right = integer(refutation.at("right"), 1, kMaxBits, "the stride right");
  span = down + right + std::max(down, right);
  require(span + kStep <= kMaxBits, "the frontier is too wide");
  for (const int kind : {0, 1}) {
    for_points({0, 0, kind == 1},
               [&](int row, int col) { offsets[kind].push_back(down * row + right * col); });
  }

  // There are bricks here: a sweep is needed only where the prices allow at least one.
  std::map<Int, std::pair<int, int>> points;
  for (const Brick& brick : claim.bricks) {
    for_points(brick, [&](int row, int col) {
      const auto known = points.try_emplace(down * row + right * col, row, col).first;
      require(known->second == std::pair(row, col), "two points have the same number");
    });
  }
  const Int origin = points.begin()->first;
  size = points.rbegin()->first - origin + 1;
  prices.resize(size + 2 * kMaxBits);
  usable[0] = usable[1] = is_point = std::vector<bool>(prices.size());
  for (const auto& [number, point] : points) {
    is_point[number - origin] = true;
    prices[number - origin] = static_cast<int>(claim.prices[point.first][point.second]);
  }
  const bool exclusion = refutation.at("exclusion");
  for (const Brick& brick : claim.bricks) {
    const int kind = brick.upright ? 1 : 0;
    const Int anchor = down * brick.row + right * brick.col - origin;
    // A brick that wastes more than the slack by itself is in no packing of the target.
    usable[kind][anchor] =
        !claim.banned.contains(brick) && (!exclusion || excess(prices, kind, anchor) <= slack);
  }
  if (refutation.at("mirror").get<bool>()) {
    require_half_turn();
    half_end = std::max<Int>(0, size - span) / 2;
  }
}

/// The mirror rule needs i ↦ size − 1 − i to map the prices and the bricks onto themselves.
void Course::require_half_turn() const {
  for (Int i = 0; i < size; ++i) {
    for (const int kind : {0, 1}) {
      require(!usable[kind][i] || usable[kind][size - 1 - i - offsets[kind].back()],
              "the mirror rule is used, but the bricks have no half-turn symmetry");
    }
    require(prices[i] == prices[size - 1 - i],
            "the mirror rule is used, but the prices have no half-turn symmetry");
  }
}

Int Course::excess(const std::vector<int>& some, int kind, Int anchor) const {
  Int cost = 0;
  for (const Int offset : offsets[kind]) cost += some[anchor + offset];
  return cost - scale;
}

Repricing Course::repricing(const Json& entry) const {
  Repricing result{integer(entry.at("from"), 0, size, "where prices start"),
                   integer(entry.at("share"), 0, 16, "a share"), std::vector<int>(prices.size())};
  const Json& values = list(entry.at("values"), "values");
  require(std::ssize(values) == size - result.from, "a list of prices has the wrong length");
  for (Int i = result.from; i < size; ++i) {
    result.prices[i] = static_cast<int>(integer(values[i - result.from], 0, scale, "a price"));
  }
  // Every usable brick must be paid for, and each late item must keep its share of its waste.
  constexpr const char* kShort = "prices do not keep their share of the late waste";
  for (Int i = result.from; i < size; ++i) {
    require(2 * i < size - 1 || Int{16} * result.prices[i] >= result.share * prices[i], kShort);
    for (const int kind : {0, 1}) {
      if (!usable[kind][i]) continue;
      const Int over = excess(result.prices, kind, i);
      require(over >= 0, "prices do not pay for every brick");
      require(2 * i + offsets[kind].back() < size - 1 ||
                  16 * over >= result.share * excess(prices, kind, i),
              kShort);
    }
  }
  return result;
}

}  // namespace check
