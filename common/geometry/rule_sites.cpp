#include "common/geometry/rule_sites.hpp"

#include <algorithm>
#include <functional>
#include <map>

namespace dominomax {
namespace {

SiteKind kind_by(const RuledBoard& ruled, SiteKind kind,
                 const std::function<std::vector<Place>(const Placement&)>& sites_of) {
  for (const Placement& placement : ruled.placements()) {
    std::vector<Place>& sites = kind.taken.emplace_back(sites_of(placement));
    std::ranges::sort(sites);
    sites.erase(std::unique(sites.begin(), sites.end()), sites.end());
  }
  return kind;
}

/// Each shift of the clique is a site, which lies at its middle. A piece takes those that it meets.
SiteKind clique_kind(const RuledBoard& ruled, const std::vector<Place>& clique) {
  const Place middle{(clique.back().row + 1) / 2,
                     (std::ranges::max(clique, {}, &Place::col).col + 1) / 2};
  return kind_by(ruled, {}, [&](const Placement& placement) {
    std::vector<Place> sites;
    placement.for_each_cell([&](Place cell) {
      for (const Place own : clique) sites.push_back(ruled.wrapped(cell - own + middle));
    });
    return sites;
  });
}

/// Each place where the form fits is a site, which lies at its middle. It needs a piece in its way.
SiteKind room_kind(const RuledBoard& ruled, Form form) {
  SiteKind kind{Demand::kNone};
  std::multimap<Place, Place> on_cell;
  for (const Placement& room : ruled.fitting()) {
    if (room.form != form) continue;
    const Place site = kind.needed.emplace_back(
        ruled.wrapped({room.row + form.height() / 2, room.col + form.width() / 2}));
    for (const Place cell : ruled.cells_of(room)) on_cell.emplace(cell, site);
  }
  std::ranges::sort(kind.needed);
  const std::vector<Place> steps = ruled.rule().apart.steps(ruled.rule().lattice);
  return kind_by(ruled, std::move(kind), [&](const Placement& placement) {
    std::vector<Place> sites;
    for (const Place cell : ruled.places_near(placement, steps, true)) {
      for (auto [site, end] = on_cell.equal_range(cell); site != end; ++site)
        sites.push_back(site->second);
    }
    return sites;
  });
}

SiteKind file_kind(const RuledBoard& ruled, std::size_t index, Demand demand) {
  return kind_by(
      ruled, is_needed(demand) ? SiteKind{Demand::kNone, demand, ruled.board->cells()} : SiteKind{},
      [&](const Placement& placement) { return ruled.sites_of(placement, index); });
}

/// A piece that is kept has a site of its own, at its first cell.
SiteKind kept_kind(const RuledBoard& ruled) {
  SiteKind kind{Demand::kNone, Demand::kExactlyOnce};
  const Packing& kept = ruled.rule().kept;
  for (const Placement& each : kept) kind.needed.push_back(ruled.cells_of(each).front());
  std::ranges::sort(kind.needed);
  return kind_by(ruled, std::move(kind), [&](const Placement& placement) {
    return std::ranges::binary_search(kept, placement)
               ? std::vector{ruled.cells_of(placement).front()}
               : std::vector<Place>();
  });
}

int reach_of(const std::vector<Place>& steps) {
  int most = 0;
  for (const auto [row, col] : steps) most = std::max({most, std::abs(row), std::abs(col)});
  return most;
}

}  // namespace

std::vector<SiteKind> site_kinds(const RuledBoard& ruled) {
  const Rule& rule = ruled.rule();
  std::vector<SiteKind> kinds;
  for (const std::vector<Place>& clique : cliques_for(rule.apart, rule.lattice))
    kinds.push_back(clique_kind(ruled, clique));
  if (rule.aim == Rule::Aim::kCover) {
    const std::vector<Place> steps = rule.cover.steps(rule.lattice);
    kinds.push_back(kind_by(
        ruled, {Demand::kNone, Demand::kAtLeastOnce, ruled.board->cells()},
        [&](const Placement& each) { return ruled.places_near(each, steps, !rule.total); }));
  } else if (rule.aim != Rule::Aim::kPack) {
    for (const Form form : rule.forms()) kinds.push_back(room_kind(ruled, form));
  }
  for (std::size_t i = 0; rule.file && i < rule.file->kinds.size(); ++i)
    kinds.push_back(file_kind(ruled, i, rule.file->kinds[i].second));
  if (!rule.kept.empty()) kinds.push_back(kept_kind(ruled));
  return kinds;
}

RuleSize::RuleSize(const Rule& rule) {
  const std::vector<Form> forms = rule.forms();
  int side = 1;
  std::size_t cells = 1;
  for (const Form form : forms) {
    side = std::max({side, form.height(), form.width()});
    cells = std::max<std::size_t>(cells, form.cell_count());
  }
  const int own_side = rule.aim == Rule::Aim::kBlock ? 1 : side;
  const std::size_t own_cells = rule.aim == Rule::Aim::kBlock ? 1 : cells;
  // A placement takes so many sites for each of its cells, as far as those lie within that
  // distance.
  const auto add = [&](std::size_t count, std::size_t for_cell, int distance) {
    const std::size_t across = own_side + 2 * distance;
    kinds += count;
    sites_in_placement += count * std::min(own_cells * for_cell, across * across);
    reach = std::max(reach, static_cast<int>(across));
  };
  const std::vector<Place> apart = rule.apart.steps(rule.lattice);
  for (const std::vector<Place>& clique : cliques_for(rule.apart, rule.lattice))
    add(1, clique.size(), (reach_of(clique) + 1) / 2);
  if (rule.aim == Rule::Aim::kCover) {
    const std::vector<Place> steps = rule.cover.steps(rule.lattice);
    add(1, steps.size() + 1, reach_of(steps));
  } else if (rule.aim != Rule::Aim::kPack) {
    add(forms.size(), cells * (apart.size() + 1), reach_of(apart) + side / 2);
  }
  for (std::size_t i = 0; rule.file && i < rule.file->kinds.size(); ++i) {
    std::vector<Place> all;
    for (const RuleFile::Piece& piece : rule.file->pieces) {
      if (piece.sites[i].size() >= all.size()) all = piece.sites[i];
      reach = std::max(reach, own_side + 2 * reach_of(piece.sites[i]));
    }
    add(1, all.size(), reach_of(all));
  }
  if (!rule.kept.empty()) add(1, 1, 0);
}

}  // namespace dominomax
