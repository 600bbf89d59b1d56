#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "common/board.hpp"

namespace dominomax {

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

}  // namespace dominomax
