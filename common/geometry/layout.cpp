#include "common/geometry/layout.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <utility>

#include "common/geometry/legality.hpp"

namespace dominomax {
namespace {

/// The groups of placements that are joined by their sites, in the order of `placements`.
std::vector<Packing> parts_of(std::span<const Placement> placements) {
  const Board sites = sites_of(placements);
  const auto number = [&](Place site) { return site.row * sites.cols() + site.col; };
  boost::disjoint_sets_with_storage<> groups(static_cast<std::size_t>(sites.rows()) * sites.cols());
  std::vector<int> firsts;
  for (const Placement& each : placements) {
    int& first = firsts.emplace_back(-1);
    each.for_each_site([&](Place site) {
      if (first < 0) first = number(site);
      groups.union_set(first, number(site));
    });
  }
  std::vector<Packing> parts;
  std::map<int, std::size_t> part_of;
  for (std::size_t i = 0; i < placements.size(); ++i) {
    const auto [entry, is_new] = part_of.try_emplace(groups.find_set(firsts[i]), parts.size());
    if (is_new) parts.emplace_back();
    parts[entry->second].push_back(placements[i]);
  }
  return parts;
}

}  // namespace

Layout Layout::whole(Packing placements) {
  Layout layout;
  if (placements.empty()) return layout;
  layout.parts.push_back(std::move(placements));
  layout.copies.emplace_back();
  return layout;
}

Layout Layout::of(std::span<const Placement> placements) {
  std::vector<Packing> all = parts_of(placements);
  if (all.size() == 1) return whole(std::move(all.front()));
  Layout layout;
  std::map<Packing, PartCopy> known;  // Each way in which a part can lie at the origin.
  for (Packing& part : all) {
    const auto [low, high] = box_of(part);
    const Packing shape = PartCopy{0, low, {}, {}}(part);
    if (!known.contains(shape)) {
      const Place sides{high.row - low.row, high.col - low.col};
      for (int code = 0; code < Symmetry::kCodes; ++code) {
        const Symmetry motion =
            Symmetry::coded(code, {}, code < 4 ? sides : Place{sides.col, sides.row});
        const PartCopy copy{static_cast<int>(layout.parts.size()), low, motion, {}};
        Packing image = copy(part);
        std::ranges::sort(image);
        known.try_emplace(std::move(image), copy);
      }
      layout.parts.push_back(std::move(part));
    }
    layout.copies.emplace_back(known.at(shape)).to = low;
  }
  return layout;
}

Packing without(Packing placements, Packing others) {
  if (others.empty()) return placements;
  std::ranges::sort(others);
  Packing rest;
  std::ranges::set_difference(placements, others, std::back_inserter(rest));
  return rest;
}

int count_within(const Packing& packing, const Packing& part) {
  return static_cast<int>(std::ranges::count_if(
      packing, [&](const Placement& each) { return std::ranges::binary_search(part, each); }));
}

}  // namespace dominomax
