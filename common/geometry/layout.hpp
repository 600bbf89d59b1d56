#pragma once

#include <span>
#include <vector>

#include "common/geometry/symmetry.hpp"

namespace dominomax {

/// Where a copy of a part lies: a motion of the part, and then a shift.
struct PartCopy {
  int part = 0;
  Place from;       ///< The first corner of the part's box.
  Symmetry motion;  ///< In the copy's box, moved to the origin.
  Place to;         ///< The first corner of the copy's box.

  [[nodiscard]] Place operator()(Place corner) const {
    const Place moved = motion(Place{corner.row - from.row, corner.col - from.col});
    return {moved.row + to.row, moved.col + to.col};
  }
  [[nodiscard]] Place site(Place at, Form form) const {
    const int scale = form.site_scale();
    const Place moved =
        motion.on_sites(form.touch())(Place{at.row - scale * from.row, at.col - scale * from.col});
    return {moved.row + scale * to.row, moved.col + scale * to.col};
  }
  [[nodiscard]] Placement operator()(const Placement& placement) const {
    return motion(placement.moved(-from.row, -from.col)).moved(to.row, to.col);
  }
  [[nodiscard]] Packing operator()(Packing placements) const {
    for (Placement& placement : placements) placement = (*this)(placement);
    return placements;
  }
};

/// A board's placements as parts, of which no two clash. Parts of one shape are solved once.
struct Layout {
  std::vector<Packing> parts;    ///< The first of each shape, sorted, where it lies.
  std::vector<PartCopy> copies;  ///< Of every part, in order, those first ones too.

  /// Both need `placements` to be sorted.
  static Layout of(std::span<const Placement> placements);
  /// One part, however it is joined.
  static Layout whole(Packing placements);
};

/// `placements`, which must be sorted, without `others`.
Packing without(Packing placements, Packing others);

/// How many placements of a packing are of a part, which must be sorted.
int count_within(const Packing& packing, const Packing& part);

}  // namespace dominomax
