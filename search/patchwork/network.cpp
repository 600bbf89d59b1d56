#include "search/patchwork/network.hpp"

#include <algorithm>

namespace dominomax {

Network Network::of(const Instance& instance, const Grid& grid, const Prices& prices,
                    const Instance::Motion* motion) {
  const auto image_of = [&](int site) {
    return motion == nullptr ? site : grid.position(instance.place((*motion)(grid.place(site))));
  };
  std::vector<int> sites;
  for (int site = 0; site < grid.size(); ++site) {
    if (grid.is_site(site)) sites.push_back(site);
  }
  std::ranges::sort(sites, {}, [&](int site) { return grid.place(site); });

  Network network;
  std::vector<int> orbits(grid.size(), -1);
  for (int site : sites) {
    if (orbits[site] >= 0) continue;
    network.demands.push_back(grid.demand(site));
    Cost& price = network.prices.emplace_back();
    int& turn = network.turns.emplace_back(site);
    for (; orbits[site] < 0; site = image_of(site)) {
      orbits[site] = static_cast<int>(network.prices.size()) - 1;
      turn = std::min(turn, site);
      price += prices[site];
    }
  }

  for (const Anchored first : grid.placements()) {
    Item item{{}, prices.excess(grid, first)};
    bool leads = true;  // The placement with the least number stands for its orbit.
    for (Anchored each = first; motion != nullptr;) {
      int anchor = grid.size();
      for (const int offset : grid.offsets(each.form))
        anchor = std::min(anchor, image_of(each.anchor + offset));
      each = {anchor, motion->forms[each.form]};
      if (each == first) break;
      leads = leads && grid.number(first) < grid.number(each);
      item.excess += prices.excess(grid, each);
    }
    instance.for_each_site(grid.number(first), [&](int site) {
      const int orbit = orbits[grid.position(instance.place(site))];
      if (orbit >= 0 && std::ranges::count(item.sites, orbit) == 0) item.sites.push_back(orbit);
    });
    if (leads) network.items.push_back(std::move(item));
  }
  return network;
}

}  // namespace dominomax
