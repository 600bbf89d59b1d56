#pragma once

#include <vector>

#include "common/geometry/ruled_board.hpp"

namespace dominomax {

/// The sites of one kind that a rule has. docs/certificates.md lists the kinds.
struct SiteKind {
  /// The demand of a site that is not among `needed`.
  Demand demand = Demand::kAtMostOnce;
  Demand need = Demand::kAtLeastOnce;  ///< That of one which is.
  std::vector<Place> needed{};         ///< Sorted.
  /// For each of the board's placements: the sites that it takes, each once.
  std::vector<std::vector<Place>> taken{};
};

/// Placements keep the rule, but for its symmetry, just if they meet the demands of these.
std::vector<SiteKind> site_kinds(const RuledBoard& ruled);

/// Upper estimates for a rule, which take no time.
struct RuleSize {
  std::size_t kinds = 0;
  std::size_t sites_in_placement = 0;
  int reach = 0;  ///< In rows or columns, from a placement's first site to its last.

  explicit RuleSize(const Rule& rule);
};

}  // namespace dominomax
