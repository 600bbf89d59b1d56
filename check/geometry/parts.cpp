#include "check/geometry/parts.hpp"

#include <algorithm>

namespace check {
namespace {

/// The other placements of `all` that meet one.
std::vector<Placement> near(const std::set<Placement>& all, const Placement& placement) {
  std::vector<Placement> found;
  const int reach = placement.is_domino() ? 2 : Placement::kSide;
  for (int row = placement.row - reach; row <= placement.row + reach; ++row) {
    for (auto other = all.lower_bound({row, placement.col - reach, 0});
         other != all.end() && *other < Placement{row, placement.col + reach + 1, 0}; ++other) {
      if (*other != placement && other->meets(placement)) found.push_back(*other);
    }
  }
  return found;
}

}  // namespace

std::vector<Placement> at_origin(std::vector<Placement> placements) {
  std::ranges::sort(placements);
  const int top = placements.front().row;
  const int left = std::ranges::min(placements, {}, &Placement::col).col;
  for (Placement& placement : placements)
    placement = {placement.row - top, placement.col - left, placement.shape, placement.touch};
  return placements;
}

// Suppose that every maximum packing has the placements `held`. A rival that meets just one of them
// could take its place, unless the packing has another placement that meets the rival.
std::vector<Placement> reduced(const std::vector<Placement>& placements, const Json& reductions,
                               Touch touch) {
  std::set<Placement> left(placements.begin(), placements.end());
  for (const Json& step : list(reductions, "reductions")) {
    require(list(step, "a reduction").size() >= 2 && step.size() <= 64,
            "a reduction has no rivals, or too many");
    std::vector<Placement> held{placement_of(step[0], touch)};
    const auto met = [&](const Placement& placement) {
      return std::ranges::count_if(held,
                                   [&](const Placement& other) { return placement.meets(other); });
    };
    for (std::size_t i = 1; i < step.size(); ++i) {
      const Placement rival = placement_of(step[i], touch);
      require(left.contains(rival) && met(rival) == 1 && std::ranges::count(held, rival) == 0,
              "a reduction names a piece that is no rival");
      std::vector<Placement> others = near(left, rival);
      std::erase_if(others, [&](const Placement& other) { return met(other) > 0; });
      require(others.size() == (i + 1 < step.size() ? 1 : 0), "a reduction does not hold");
      held.insert(held.end(), others.begin(), others.end());
    }
    require(left.erase(held.front()) == 1, "a reduction removes a piece that is not there");
  }
  return {left.begin(), left.end()};
}

std::vector<std::vector<Placement>> parts_of(const std::vector<Placement>& placements) {
  std::vector<std::vector<Placement>> parts;
  for (std::set<Placement> left(placements.begin(), placements.end()); !left.empty();) {
    std::vector<Placement>& part = parts.emplace_back(1, left.extract(left.begin()).value());
    for (std::size_t i = 0; i < part.size(); ++i) {
      for (const Placement& other : near(left, part[i]))
        part.push_back(left.extract(other).value());
    }
    std::ranges::sort(part);
  }
  return parts;
}

// A transposition and a flip, in turn, run through all eight motions.
bool congruent(std::vector<Placement> a, const std::vector<Placement>& b) {
  for (int motion = 0; motion < 8; ++motion) {
    if (at_origin(a) == at_origin(b)) return true;
    for (Placement& placement : a)
      placement = motion % 2 == 0 ? placement.transposed() : placement.flipped();
  }
  return false;
}

}  // namespace check
