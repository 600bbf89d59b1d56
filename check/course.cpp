#include "course.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace check {
namespace {

/// The shapes that some bricks have, each at the origin. Dominoes always have both.
std::vector<Brick> forms_among(const std::vector<Brick>& bricks) {
  std::set<Brick> forms = bricks.front().is_domino() ? Model().forms : std::set<Brick>{};
  for (const Brick& brick : bricks) forms.insert({0, 0, brick.shape, brick.touch});
  return {forms.begin(), forms.end()};
}

int kind_among(const std::vector<Brick>& forms, const Brick& brick) {
  return static_cast<int>(std::ranges::find(forms, brick.shape, &Brick::shape) - forms.begin());
}

}  // namespace

Course::Course(const Claim& claim, const Json& refutation)
    : scale(claim.scale), closing(refutation.at("closing")), dominance(refutation.at("dominance")) {
  require(refutation.at("target") == claim.upper + 1, "the sweep is for another target");
  slack = claim.total - (claim.upper + 1) * scale;
  down = integer(refutation.at("down"), 1, kMaxBits, "the stride down");
  right = integer(refutation.at("right"), 1, kMaxBits, "the stride right");
  // With odd strides, the numbers of all edges are odd, so their differences can be halved.
  const Int divisor = claim.model.touch == Touch::kCorners ? 2 : 1;
  require(divisor == 1 || down * right % 2 == 1, "the strides for edges must be odd");
  const auto number_of = [&](Cell point) {
    return (down * point.first + right * point.second) / divisor;
  };
  const auto numbers_of = [&](const Brick& brick) {
    std::vector<Int> numbers;
    for (const Cell& point : brick.points()) numbers.push_back(number_of(point));
    std::ranges::sort(numbers);
    return numbers;
  };

  // There are bricks here: a sweep is needed only where the prices allow at least one.
  dominoes = claim.bricks.front().is_domino();
  const std::vector<Brick> forms = forms_among(claim.bricks);
  for (const Brick& form : forms) {
    std::vector<Int>& shape = offsets.emplace_back(numbers_of(form));
    const Int first = shape.front();
    for (Int& offset : shape) offset -= first;
    span = std::max({Int{1}, span, shape.back()});
  }
  require(span + kStep <= kMaxBits, "the frontier is too wide");

  std::map<Int, Cell> points;
  for (const Brick& brick : claim.bricks) {
    for (const Cell& point : brick.points())
      require(points.try_emplace(number_of(point), point).first->second == point,
              "two points have the same number");
  }
  const Int origin = points.begin()->first;
  size = points.rbegin()->first - origin + 1;
  prices.resize(size + 2 * kMaxBits);
  is_point.resize(prices.size());
  places.resize(size);
  present = usable = std::vector(forms.size(), is_point);
  for (const auto& [number, point] : points) {
    is_point[number - origin] = true;
    places[number - origin] = point;
    prices[number - origin] = static_cast<int>(claim.prices[point.first][point.second]);
  }
  const bool exclusion = refutation.at("exclusion");
  for (const Brick& brick : claim.bricks) {
    const int kind = kind_among(forms, brick);
    const Int anchor = numbers_of(brick).front() - origin;
    present[kind][anchor] = true;
    // A brick that wastes more than the slack by itself is in no packing of the target.
    usable[kind][anchor] =
        !claim.banned.contains(brick) && (!exclusion || excess(prices, kind, anchor) <= slack);
  }
  if (refutation.at("mirror").get<bool>()) {
    require_half_turn(forms);
    half_end = std::max<Int>(0, size - span) / 2;
  }
}

/// The mirror rule needs i ↦ size − 1 − i to map the prices and the bricks onto themselves.
void Course::require_half_turn(const std::vector<Brick>& forms) const {
  for (int kind = 0; kind < kinds(); ++kind) {
    // A half turn reverses the offsets of a form.
    const int turned = kind_among(forms, forms[kind].flipped().transposed().flipped().transposed());
    for (Int i = 0; i < size; ++i) {
      require(!usable[kind][i] ||
                  (turned < kinds() && usable[turned][size - 1 - i - offsets[kind].back()]),
              "the mirror rule is used, but the bricks have no half-turn symmetry");
    }
  }
  for (Int i = 0; i < size; ++i) {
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
    for (int kind = 0; kind < kinds(); ++kind) {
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
