#pragma once

#include <vector>

#include "common/geometry/problem.hpp"

namespace dominomax {

/// Which placements take which sites, under a rule. A packing that has a symmetry is made of whole
/// orbits of placements, and one whose members are rivals is in none. With no symmetry, each
/// placement is an orbit.
struct Incidence {
  struct Site {
    Place place;
    int kind = 0;
    Demand demand = Demand::kNone;
    std::vector<int> orbits{};
  };
  struct Orbit {
    Placement first;
    int worth = 0;
  };

  std::vector<Site> sites;  ///< By place and kind.
  std::vector<Orbit> orbits;
  bool is_symmetric = false;

  /// It can ask that a motion of the problem `also` keeps the packings.
  explicit Incidence(const Problem& problem, const Isometry& also = {});
};

}  // namespace dominomax
