#include "search/parts/network.hpp"

#include <algorithm>
#include <map>

#include "common/legality.hpp"

namespace dominomax {
namespace {

template <class T>
std::vector<T> orbit_of(const T& first, const Symmetry& motion) {
  std::vector<T> orbit{first};
  while (motion(orbit.back()) != first) orbit.push_back(motion(orbit.back()));
  return orbit;
}

}  // namespace

Network Network::of(const Grid& grid, const Prices& prices) { return fixed_by({}, grid, prices); }

Network Network::fixed_by(const Symmetry& motion, const Grid& grid, const Prices& prices) {
  std::vector<Place> places;
  for (int point = 0; point < grid.size(); ++point) {
    if (grid.is_point(point)) places.push_back(grid.place(point));
  }
  std::ranges::sort(places);
  Network network;
  std::vector<int> numbers(grid.size(), -1);
  for (const Place first : places) {
    if (numbers[grid.number(first)] >= 0) continue;
    Cost& price = network.prices.emplace_back();
    int& turn = network.turns.emplace_back(grid.size());
    for (const Place place : orbit_of(first, motion.on_sites(grid.touch()))) {
      turn = std::min(turn, grid.number(place));
      numbers[grid.number(place)] = static_cast<int>(network.prices.size()) - 1;
      price += prices[grid.number(place)];
    }
  }

  for (const Placement& first : grid.placements()) {
    const Packing orbit = orbit_of(first, motion);
    const auto clashes = [&](const Placement& d) {
      return !grid.usable(grid.brick(d)) || (d != first && clash(d, first));
    };
    if (first != std::ranges::min(orbit) || std::ranges::any_of(orbit, clashes)) continue;
    Item& item = network.items.emplace_back();
    for (const Placement& d : orbit) item.excess += prices.excess(grid, grid.brick(d));
    for (const Place place : first.sites()) {
      const int point = numbers[grid.number(place)];
      if (std::ranges::count(item.points, point) == 0) item.points.push_back(point);
    }
  }
  return network;
}

}  // namespace dominomax
