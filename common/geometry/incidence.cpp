#include "common/geometry/incidence.hpp"

#include <algorithm>
#include <climits>

#include "common/geometry/compile.hpp"
#include "common/geometry/motions.hpp"
#include "common/geometry/rule_sites.hpp"

namespace dominomax {
namespace {

/// A site of each kind at each place of the box that holds all that are in use.
class SiteBox {
 public:
  explicit SiteBox(const std::vector<SiteKind>& kinds) : kinds_(std::ssize(kinds)) {
    for (const SiteKind& kind : kinds) {
      hold(kind.needed);
      for (const std::vector<Place>& places : kind.taken) hold(places);
    }
    for (int row = first_.row; row <= last_.row; ++row) {
      for (int col = first_.col; col <= last_.col; ++col) {
        for (int kind = 0; kind < kinds_; ++kind)
          sites.push_back({{row, col}, kind, kinds[kind].demand});
      }
    }
    for (int kind = 0; kind < kinds_; ++kind) {
      for (const Place place : kinds[kind].needed)
        sites[index(place, kind)].demand = kinds[kind].need;
    }
  }

  [[nodiscard]] std::ptrdiff_t index(Place place, int kind) const {
    return kinds_ *
               ((place.row - first_.row) * (last_.col - first_.col + 1) + place.col - first_.col) +
           kind;
  }

  std::vector<Incidence::Site> sites;

 private:
  void hold(const std::vector<Place>& places) {
    for (const auto [row, col] : places) {
      first_ = {std::min(first_.row, row), std::min(first_.col, col)};
      last_ = {std::max(last_.row, row), std::max(last_.col, col)};
    }
  }

  std::ptrdiff_t kinds_;
  Place first_{INT_MAX, INT_MAX};
  Place last_{INT_MIN, INT_MIN};
};

}  // namespace

Incidence::Incidence(const Problem& problem, const Isometry& also) {
  const RuledBoard ruled(problem);
  const Motions group = keeping_group(problem, also);
  is_symmetric = group.size() > 1;
  const std::vector<SiteKind> kinds = site_kinds(ruled);
  SiteBox box(kinds);
  std::vector<std::ptrdiff_t> taken;
  for (const Placement& first : ruled.placements()) {
    const Packing members = orbit_of(ruled, group, first);
    if (members.empty() || members.front() != first) continue;
    taken.clear();
    for (const int member : selection_of(members, ruled.placements())) {
      for (int kind = 0; kind < std::ssize(kinds); ++kind) {
        for (const Place place : kinds[kind].taken[member]) taken.push_back(box.index(place, kind));
      }
    }
    std::ranges::sort(taken);
    const auto are_rivals = [&](std::ptrdiff_t one, std::ptrdiff_t other) {
      return one == other && is_exclusive(box.sites[one].demand);
    };
    if (std::ranges::adjacent_find(taken, are_rivals) != taken.end()) continue;
    taken.erase(std::unique(taken.begin(), taken.end()), taken.end());
    for (const std::ptrdiff_t site : taken)
      box.sites[site].orbits.push_back(static_cast<int>(orbits.size()));
    orbits.push_back({first, static_cast<int>(members.size()) * ruled.rule().worth(first.form)});
  }
  sites = std::move(box.sites);
  std::erase_if(sites,
                [](const Site& site) { return site.orbits.empty() && !is_needed(site.demand); });
}

}  // namespace dominomax
