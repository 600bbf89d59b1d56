#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "common/geometry/problem.hpp"

namespace dominomax {

/// A board's cells as a rule sees them: they may wrap.
struct Surface {
  const Board* board;
  Wrap wrap = Wrap::kNone;

  explicit Surface(const Problem& problem)
      : board(&problem.board), wrap(problem.model.rule ? problem.model.rule->wrap : Wrap::kNone) {}

  [[nodiscard]] Place wrapped(Place at) const;
  /// Sorted.
  [[nodiscard]] std::vector<Place> cells_of(const Placement& placement) const;
  /// The places that are one of these steps from a cell of the placement. A step that comes round
  /// to its own cell is none. They are sorted, and may lie off the board.
  [[nodiscard]] std::vector<Place> places_near(const Placement& placement,
                                               const std::vector<Place>& steps,
                                               bool with_cells) const;
};

/// The placements of a problem that has a rule. The problem must outlive it.
class RuledBoard : public Surface {
 public:
  explicit RuledBoard(const Problem& problem);

  [[nodiscard]] const Rule& rule() const { return *rule_; }
  /// Where the pieces fit, sorted. Of two that wrap onto the same cells, it has the first.
  [[nodiscard]] const Packing& fitting() const { return fitting_; }
  /// What a packing chooses from: the same, or the single cells where it blocks them.
  [[nodiscard]] const Packing& placements() const {
    return rule_->aim == Rule::Aim::kBlock ? singles_ : fitting_;
  }
  /// The one of those on just these cells, with that number in a rule file.
  [[nodiscard]] std::optional<Placement> placement_on(std::vector<Place> cells,
                                                      int number = 0) const;
  /// The one of `fitting` there.
  [[nodiscard]] std::optional<Placement> piece_on(std::vector<Place> cells, int number = 0) const;
  /// The sites of one kind of the rule file that a placement takes, sorted.
  [[nodiscard]] std::vector<Place> sites_of(const Placement& placement, std::size_t kind) const;

 private:
  const Rule* rule_;
  Packing fitting_;
  Packing singles_;
  std::map<std::pair<std::vector<Place>, int>, Placement> by_cells_;  ///< Only where it wraps.
};

}  // namespace dominomax
