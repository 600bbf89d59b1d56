#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "common/geometry/legality.hpp"
#include "common/geometry/motions.hpp"

namespace dominomax {
namespace {

/// Holds a packing against the words of a rule, and not against its sites.
class Judge {
 public:
  Judge(const Problem& problem, const Packing& packing)
      : problem_(&problem), ruled_(problem), packing_(&packing) {}

  std::vector<Fault> faults() {
    const Rule& rule = ruled_.rule();
    place_all();
    if (!faults_.empty()) return faults_;
    if (rule.aim == Rule::Aim::kCover) require_cover();
    if (rule.aim == Rule::Aim::kJam || rule.aim == Rule::Aim::kBlock) require_no_room();
    for (std::size_t kind = 0; rule.file && kind < rule.file->kinds.size(); ++kind)
      require_demand(kind, rule.file->kinds[kind]);

    const std::set<Placement> all(packing_->begin(), packing_->end());
    const auto is_there = [&](const Placement& each) { return all.contains(each); };
    const Motions group = keeping_group(*problem_);
    for (const Placement& each : all) {
      const Packing orbit = orbit_of(ruled_, group, each);
      if (orbit.empty() || !std::ranges::all_of(orbit, is_there))
        blame(each, "lacks an image under the symmetry");
    }
    for (const Placement& each : rule.kept) {
      if (!is_there(each)) blame(each, "is to be kept, and is missing");
    }
    return faults_;
  }

 private:
  [[nodiscard]] std::string describe(const Placement& placement) const {
    const Place first = ruled_.cells_of(placement).front();
    return fmt::format("the piece at [{},{}]", first.row, first.col);
  }
  void blame(const Placement& placement, const std::string& fault) {
    faults_.push_back({placement, fmt::format("{} {}", describe(placement), fault)});
  }
  void blame(Place cell, const std::string& what, const char* fault) {
    faults_.push_back(
        {{cell.row, cell.col, {}}, fmt::format("{} [{},{}] {}", what, cell.row, cell.col, fault)});
  }

  /// A piece that is placed already, and leaves this one no room.
  [[nodiscard]] const Placement* in_the_way(const Placement& placement) const {
    for (const Place cell : ruled_.places_near(placement, apart_, true)) {
      if (const auto owner = owners_.find(cell); owner != owners_.end()) return owner->second;
    }
    return nullptr;
  }

  void place_all() {
    for (const Placement& each : *packing_) {
      if (!std::ranges::binary_search(ruled_.placements(), each)) {
        faults_.push_back({{},
                           fmt::format("{} is no placement of {} on this board", describe(each),
                                       problem_->model.title())});
      } else if (const Placement* other = in_the_way(each)) {
        blame(each, fmt::format("is too near {}", describe(*other)));
      }
      for (const Place cell : ruled_.cells_of(each)) owners_[cell] = &each;
    }
  }

  void require_cover() {
    const std::vector<Place> steps = ruled_.rule().cover.steps(ruled_.rule().lattice);
    for (const Place cell : ruled_.board->cells()) {
      const Placement single{cell.row, cell.col, {Form::bit(0, 0), Touch::kFreely}};
      if (std::ranges::none_of(ruled_.places_near(single, steps, !ruled_.rule().total),
                               [&](Place at) { return owners_.contains(at); }))
        blame(cell, "the cell", "is not covered");
    }
  }

  void require_no_room() {
    for (const Placement& room : ruled_.fitting()) {
      if (in_the_way(room) == nullptr)
        blame(ruled_.cells_of(room).front(), "at", "there is room for a piece");
    }
  }

  void require_demand(std::size_t kind, const std::pair<std::string, Demand>& named) {
    const auto& [name, demand] = named;
    std::map<Place, int> uses;
    for (const Placement& each : *packing_) {
      for (const Place site : ruled_.sites_of(each, kind)) {
        const bool binds =
            is_exclusive(demand) && (!is_needed(demand) || ruled_.board->contains(site));
        if (++uses[site] > 1 && binds)
          blame(each,
                fmt::format("takes the site '{}' at [{},{}] again", name, site.row, site.col));
      }
    }
    for (const Place cell : ruled_.board->cells()) {
      if (is_needed(demand) && !uses.contains(cell))
        blame(cell, fmt::format("the site '{}' at", name), "is not taken");
    }
  }

  const Problem* problem_;
  RuledBoard ruled_;
  const Packing* packing_;
  std::vector<Place> apart_ = ruled_.rule().apart.steps(ruled_.rule().lattice);
  std::map<Place, const Placement*> owners_;
  std::vector<Fault> faults_;
};

}  // namespace

std::vector<Fault> faults_under_rule(const Problem& problem, const Packing& packing,
                                     std::size_t limit) {
  std::vector<Fault> faults = Judge(problem, packing).faults();
  faults.resize(std::min(faults.size(), limit));
  return faults;
}

}  // namespace dominomax
