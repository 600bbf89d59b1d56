#pragma once

#include <string>

#include "common/geometry/model.hpp"

/// Pieces as users give them. Both functions throw InputError, which calls the piece `what`.
namespace dominomax {

Form form_of(const Board& drawn, Touch touch, const std::string& what);
/// By its name, by its rows as in "#./##", or from a file that draws it.
Model model_named(std::string_view what, const std::string& name, Touch touch, Turns turns);

}  // namespace dominomax
