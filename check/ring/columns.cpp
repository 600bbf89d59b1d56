#include "check/ring/columns.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace check {
namespace {

struct Lives {
  std::vector<std::optional<std::size_t>>
      ends;  ///< For each site: the item after which it is done.
  std::set<int> at_start;
};

/// A site that both the first side and the last one take stays open across the start of a lap.
Lives lives_of(const std::vector<Item>& items, std::size_t sites, int sides) {
  std::vector<std::vector<std::size_t>> takers(sites);
  for (std::size_t i = 0; i < items.size(); ++i) {
    for (const int site : items[i].sites) takers[site].push_back(i);
  }
  Lives lives{std::vector<std::optional<std::size_t>>(sites), {}};
  const auto is_on_last = [&](std::size_t i) { return items[i].column.first == sides - 1; };
  for (int site = 0; site < std::ssize(takers); ++site) {
    std::vector<std::size_t>& own = takers[site];
    if (own.empty()) continue;
    if (items[own.front()].column.first == 0 && std::erase_if(own, is_on_last) > 0)
      lives.at_start.insert(site);
    lives.ends[site] = own.back();
  }
  return lives;
}

}  // namespace

std::optional<Route> route_of(std::vector<Item> items, const std::vector<Demand>& demands,
                              int sides) {
  std::ranges::stable_sort(items, {}, &Item::sites);
  const Lives lives = lives_of(items, demands.size(), sides);
  for (std::size_t site = 0; site < demands.size(); ++site) {
    if (is_needed(demands[site]) && !lives.ends[site]) return std::nullopt;
  }
  Route route;
  std::map<int, int> slots;  // Of the sites that are open.
  for (const int site : lives.at_start) slots[site];
  std::vector<int> common;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i == 0 || items[i].column != items[i - 1].column) {
      Script& script = route.columns.emplace_back().script;
      route.places.push_back(items[i].column);
      for (auto& [site, slot] : slots) {
        slot = static_cast<int>(script.inherited++);
        script.demands.push_back(demands[site]);
      }
      common.clear();
    }
    auto& [script, worths] = route.columns.back();
    const std::vector<int>& sites = items[i].sites;
    std::erase_if(common, [&](int site) { return std::ranges::count(sites, site) == 0; });
    if (common.empty()) {
      script.steps.emplace_back();
      common = sites;
      std::erase_if(common, [&](int site) { return !is_exclusive(demands[site]); });
    }
    Script::Step& step = script.steps.back();
    step.rivals.emplace_back();
    worths.push_back(items[i].worth);
    for (const int site : sites) {
      if (slots.try_emplace(site, script.demands.size()).second)
        script.demands.push_back(demands[site]);
      step.rivals.back().push_back(slots.at(site));
      if (lives.ends[site] == i) step.done.push_back(slots.extract(site).mapped());
    }
    if (i + 1 < items.size() && items[i + 1].column == items[i].column) continue;
    for (const auto& [site, slot] : slots) script.handed_on.push_back(slot);
  }
  return route;
}

}  // namespace check
