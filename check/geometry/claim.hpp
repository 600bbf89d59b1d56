#pragma once

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "check/geometry/instance.hpp"

namespace check {

Cells listed_cells(const Json& result);
Model model_of(const Json& result);
/// Rebuilds a named board from its definition, and returns what to call the board.
std::string board_title(const Json& result, const Cells& cells);

Cells diamond_cells(int n);
/// One for each domino that lies on D_n.
std::vector<Placement> diamond_placements(int n);

/// A result whose board, packing, reductions and prices have been verified.
struct Claim {
  Model model;
  std::string title;
  std::string status;
  Cells cells;
  std::vector<Placement> packing;
  Int lower = 0;
  Int upper = 0;                      ///< As claimed. Below `price_bound`, it needs more proof.
  std::vector<Placement> placements;  ///< In order: one for each placement that reductions leave.
  std::set<Placement> banned;  ///< Peeling has shown that no packing above `upper` has these.
  Int scale = 1;
  std::vector<std::vector<Int>> prices;  ///< By row and column; zero where no placement reaches.
  Int total = 0;
  Int price_bound = 0;

  /// Throws, with the first thing that fails.
  explicit Claim(const Json& result);
  /// Turns it into a claim about some placements that meet no others.
  void narrow_to(std::vector<Placement> part);
  /// The same, with new prices: one for each site of those placements, in row order.
  void reprice(std::vector<Placement> some, const Json& values);
  /// With one more than `upper` as its target. It must have a placement.
  [[nodiscard]] Instance instance() const;
};

}  // namespace check
