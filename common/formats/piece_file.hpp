#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/geometry/board.hpp"

/// Pieces as users give them. Both functions throw InputError, which calls the piece `what`.
namespace dominomax {

Form form_of(const Board& drawn, const std::string& what);

/// Each by its name, by its rows as in "#./##", or from a file that draws it. Commas part them.
std::vector<Form> pieces_named(std::string_view what, const std::string& names);

}  // namespace dominomax
