#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/geometry/board.hpp"

/// Pieces by their names, and by their rows as in "#./##".
namespace dominomax {

/// Of those that need no file.
std::vector<std::string> piece_names();
/// By a name in any letter case, or by rows. They may be no valid piece.
std::optional<Board> cells_named(std::string name);

std::string drawing_of(Form piece);
/// Its name if it has one, and else its drawing. So it is never called after another piece.
std::string name_of(Form piece);

}  // namespace dominomax
