#pragma once

#include <optional>
#include <string>

#include "common/geometry/board.hpp"

namespace dominomax {

/// A packing in at most `width` columns, or empty if it does not fit. With colour, its cells are
/// about square: two columns wide, or else half a line high.
std::optional<std::string> terminal_picture(const Board& board, const Packing& packing, int width,
                                            bool colour);

}  // namespace dominomax
