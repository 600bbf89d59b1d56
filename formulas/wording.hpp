#pragma once

#include <string>

#include "formulas/formula.hpp"

namespace dominomax::formulas {

/// Such as "(n² + 7n)/14".
std::string text_of(const Quadratic& quadratic);
/// As a person would write it, with a floor or a ceiling where that joins classes. Each case has a
/// line.
std::string text_of(const Formula& formula);
/// For math mode. It needs amsmath if it has cases.
std::string latex_of(const Formula& formula);

}  // namespace dominomax::formulas
