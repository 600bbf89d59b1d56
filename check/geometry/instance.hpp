#pragma once

#include <map>
#include <vector>

#include "check/geometry/placement.hpp"

namespace check {

enum class Demand : std::uint8_t { kAtMostOnce, kExactlyOnce, kAtLeastOnce, kNone };

constexpr bool is_exclusive(Demand demand) { return demand <= Demand::kExactlyOnce; }
constexpr bool is_needed(Demand demand) {
  return demand == Demand::kExactlyOnce || demand == Demand::kAtLeastOnce;
}

/// Rounds down, also below zero. `divisor` must be positive.
constexpr Int floor_of(Int number, Int divisor) {
  return number / divisor - (number % divisor < 0 ? 1 : 0);
}

/// Sites and placements with their prices: all that a sweep or a patchwork is about.
struct Instance {
  struct Form {
    std::vector<Cell> sites;  ///< In row order, from an origin.
    Int worth = 1;
    int turned = -1;  ///< The form that is its half turn, if there is one.
  };
  struct Placed {
    Cell origin;
    int form = 0;
    bool is_banned = false;
  };
  struct Site {
    Demand demand = Demand::kAtMostOnce;
    Int price = 0;
  };

  std::vector<Form> forms;
  std::vector<Placed> placements;
  std::map<Cell, Site> sites;  ///< Those with no demand only hold a place in the order.
  Int scale = 1;
  Int total = 0;
  Int target = 0;  ///< The worth that is to be refuted, or counted.
  bool is_plain = false;
  bool has_edges = false;  ///< Whether its sites lie like the dark squares of a chessboard.
  bool has_dominoes = false;

  [[nodiscard]] Int slack() const { return total - target * scale; }
  [[nodiscard]] std::vector<Cell> sites_of(const Placed& placement) const {
    std::vector<Cell> all = forms[placement.form].sites;
    for (Cell& site : all)
      site = {site.first + placement.origin.first, site.second + placement.origin.second};
    return all;
  }
  /// What a placement costs above its worth.
  [[nodiscard]] Int excess(const Placed& placement) const {
    Int cost = -scale * forms[placement.form].worth;
    for (const Cell& site : sites_of(placement)) cost += sites.at(site).price;
    return cost;
  }
};

}  // namespace check
