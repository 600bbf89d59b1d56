#pragma once

#include <cstddef>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "common/geometry/board.hpp"
#include "common/geometry/problem.hpp"
#include "common/geometry/symmetry.hpp"

namespace dominomax {

struct Fault {
  Placement placement;
  std::string text;  ///< Names a domino as JSON does, [row,column,direction], and counts from 0.
};

/// Up to `limit` ways in which `packing` leaves the board or breaks its touch rule.
/// It works on cells, and shares nothing with the search.
std::vector<Fault> faults_of(const Board& board, const Packing& packing, std::size_t limit);
/// The same for a problem's whole rule, and each placement must be one of the problem's.
std::vector<Fault> faults_of(const Problem& problem, const Packing& packing, std::size_t limit);

/// That for a problem that has a rule.
std::vector<Fault> faults_under_rule(const Problem& problem, const Packing& packing,
                                     std::size_t limit);

/// Throws std::logic_error unless the packing is legal. Every packing passes here before it is
/// kept or printed.
template <class Where>
void verify(const Where& where, const Packing& packing) {
  const std::vector<Fault> faults = faults_of(where, packing, 1);
  if (!faults.empty()) throw std::logic_error("an illegal packing: " + faults.front().text);
}

/// The sites of some placements, as the cells of a board.
Board sites_of(std::span<const Placement> placements);

/// The sites, over those of one placement: no packing of these has more.
inline int area_bound(std::span<const Placement> placements) {
  return placements.empty()
             ? 0
             : sites_of(placements).cell_count() / placements.front().form.site_count();
}

/// A bound on the worth of any packing that needs no proof: that, or under a rule the most that a
/// piece can gain on each cell.
int crude_bound(const Problem& problem);

/// Those that touch none of their other images under a motion. No packing that it keeps has the
/// rest.
Packing clear_of_images(Packing placements, const Symmetry& motion);

}  // namespace dominomax
