#pragma once

#include "figures/views.hpp"
#include "formulas/density.hpp"
#include "formulas/evidence.hpp"

namespace dominomax::views {

/// That of the best class with the smallest picture, or null.
const formulas::Pump* pump_to_show(const formulas::Evidence& evidence);
/// Its smallest size that has room for each band.
int size_to_show(const formulas::Family& family, const formulas::Pump& pump);
/// Its packing there, with an outline round each band that is repeated.
Picture pump(const formulas::Family& family, const formulas::Pump& pump, const char* status);

/// Some rows and columns of a pattern, with each piece that lies wholly within them.
std::pair<Problem, Packing> patch_of(const Model& model, const formulas::Motif& motif);
/// That, with an outline round the cells of one period. There must be a pattern.
Picture pattern(const formulas::PlaneBounds& bounds);

}  // namespace dominomax::views
