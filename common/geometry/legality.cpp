#include "common/geometry/legality.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace dominomax {
namespace {

std::string describe(const Placement& placement) {
  if (placement.form.cell_count() == 2)
    return fmt::format("domino [{},{},{}]", placement.row, placement.col,
                       placement.flat() ? 'H' : 'V');
  const Place first = placement.cells().front();
  return fmt::format("the piece at [{},{}]", first.row, first.col);
}

/// Whether a taken cell lies in the box round a placement, or next to it.
bool is_crowded(const Board& taken, const Placement& placement) {
  for (int row = placement.row - 1; row <= placement.row + placement.height(); ++row) {
    for (int col = placement.col - 1; col <= placement.col + placement.width(); ++col) {
      if (taken.contains(Place{row, col})) return true;
    }
  }
  return false;
}

}  // namespace

std::vector<Fault> faults_of(const Board& board, const Packing& packing, std::size_t limit) {
  std::vector<Fault> faults;
  Board taken(board.rows(), board.cols());
  // Those so far, by row. Pieces that may touch are always crowded, and must not be compared with
  // all.
  std::vector<Packing> by_row(board.rows());
  for (auto next = packing.begin(); next != packing.end() && faults.size() < limit; ++next) {
    const Placement& placement = *next;
    if (!board.contains(placement)) {
      faults.push_back({placement, fmt::format("{} is not on the board", describe(placement))});
      continue;
    }
    const int last = is_crowded(taken, placement)
                         ? std::min(board.rows() - 1, placement.row + Form::kMostSide)
                         : -1;
    for (int row = std::max(0, placement.row - Form::kMostSide); row <= last; ++row) {
      for (const Placement& other : by_row[row]) {
        if (!clash(placement, other)) continue;
        const char* verb = placement.form.touch() == Touch::kFreely ? "overlaps" : "touches";
        faults.push_back(
            {placement, fmt::format("{} {} {}", describe(placement), verb, describe(other))});
      }
    }
    placement.for_each_cell([&](Place cell) { taken.add(cell); });
    by_row[placement.row].push_back(placement);
  }
  faults.resize(std::min(faults.size(), limit));
  return faults;
}

std::vector<Fault> faults_of(const Problem& problem, const Packing& packing, std::size_t limit) {
  if (problem.model.rule) return faults_under_rule(problem, packing, limit);
  const std::vector<Form> forms = problem.model.forms();
  std::vector<Fault> faults;
  for (const Placement& placement : packing) {
    if (faults.size() < limit && !std::ranges::binary_search(forms, placement.form))
      faults.push_back({placement, fmt::format("{} is no placement of {}", describe(placement),
                                               problem.model.title())});
  }
  return faults.empty() ? faults_of(problem.board, packing, limit) : faults;
}

Board sites_of(std::span<const Placement> placements) {
  Place last{-1, -1};
  for (const Placement& each : placements) {
    const int scale = each.form.site_scale();
    last = {std::max(last.row, scale * (each.row + each.height())),
            std::max(last.col, scale * (each.col + each.width()))};
  }
  Board sites(last.row + 1, last.col + 1);
  for (const Placement& each : placements) each.for_each_site([&](Place site) { sites.add(site); });
  return sites;
}

int crude_bound(const Problem& problem) {
  if (!problem.model.rule) return area_bound(problem.placements());
  int most = 0;
  for (const Form form : problem.model.forms())
    most = std::max(
        most, problem.model.rule->worth(form) * problem.board.cell_count() / form.cell_count());
  return most;
}

Packing clear_of_images(Packing placements, const Symmetry& motion) {
  std::erase_if(placements, [&](const Placement& placement) {
    Placement image = motion(placement);
    while (image != placement && !clash(image, placement)) image = motion(image);
    return image != placement;
  });
  return placements;
}

}  // namespace dominomax
