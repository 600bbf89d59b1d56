#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "common/board.hpp"

namespace dominomax {

/// Whether a cell of one lies in the hull of the other.
constexpr bool touch(const Domino& a, const Domino& b) {
  return a.row <= b.row + b.height() && b.row <= a.row + a.height() && a.col <= b.col + b.width() &&
         b.col <= a.col + a.width();
}

struct Fault {
  Domino domino;
  std::string text;  ///< Names dominoes as JSON does: [row,column,direction], counted from 0.
};

/// Up to `limit` ways in which `packing` leaves the board or breaks the no-touch rule.
/// It works on cells, and shares nothing with the search.
std::vector<Fault> faults_of(const Board& board, const Packing& packing, std::size_t limit);

/// Throws std::logic_error unless the packing is legal. Every packing passes here before it is
/// kept or printed.
void verify(const Board& board, const Packing& packing);

/// The points of the dominoes' bricks, as the cells of a board.
Board points_of(std::span<const Domino> dominoes);

/// A sixth of the points: no packing of these dominoes has more.
inline int area_bound(std::span<const Domino> dominoes) {
  return points_of(dominoes).cell_count() / 6;
}

}  // namespace dominomax
