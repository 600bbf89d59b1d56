#pragma once

#include <string>

#include "common/files.hpp"
#include "common/problem.hpp"

/// Files that draw pieces other than the paper's domino. All readers throw InputError.
namespace dominomax {

/// A board file that draws one piece: its `#` cells, or all its cells if it has none.
Form read_piece(const Path& path, Touch touch);

/// As board_text. Pieces that may share an edge have letters, and no two neighbours the same.
std::string packing_text(const Problem& problem, const Packing& packing);

struct DrawnPacking {
  Problem problem;
  Packing packing;  ///< Not yet verified.
};

/// Reads that text back: a piece is a connected group of one letter, or of `#`. Throws
/// IllegalPacking if a group is no piece of the model.
DrawnPacking read_pieces(const Path& path, const Model& model);

}  // namespace dominomax
