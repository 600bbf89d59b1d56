#pragma once

#include <span>
#include <vector>

#include "common/proof.hpp"
#include "common/symmetry.hpp"

namespace dominomax {

/// Where a copy of a part lies: a motion of the part, and then a shift.
struct PartCopy {
  int part = 0;
  Place from;       ///< The first point of the part's box.
  Symmetry motion;  ///< In the copy's box, moved to the origin.
  Place to;         ///< The first point of the copy's box.

  [[nodiscard]] Place operator()(Place point) const {
    const Place moved = motion(Place{point.row - from.row, point.col - from.col});
    return {moved.row + to.row, moved.col + to.col};
  }
  [[nodiscard]] Domino operator()(const Domino& domino) const {
    return motion(domino.moved(-from.row, -from.col)).moved(to.row, to.col);
  }
  [[nodiscard]] Packing operator()(Packing dominoes) const {
    for (Domino& domino : dominoes) domino = (*this)(domino);
    return dominoes;
  }
};

/// A board's dominoes as parts, of which no two touch. Parts of one shape are solved once.
struct Layout {
  std::vector<Packing> parts;    ///< The first of each shape, sorted, where it lies.
  std::vector<PartCopy> copies;  ///< Of every part, in order, those first ones too.

  static Layout of(std::span<const Domino> dominoes);
  /// One part, however it is joined. `dominoes` must be sorted.
  static Layout whole(Packing dominoes);
};

/// The reductions of a board that pay, alike in parts that are alike.
std::vector<Reduction> useful_reductions(std::span<const Domino> dominoes);

/// `dominoes`, which must be sorted, without `others`.
Packing without(Packing dominoes, Packing others);

}  // namespace dominomax
