#pragma once

#include "figures/views.hpp"
#include "formulas/density.hpp"
#include "formulas/evidence.hpp"

namespace dominomax::views {

/// The size at which to show a pump: its smallest that has room for each band.
int size_to_show(const formulas::Family& family, const formulas::Pump& pump);
/// Its packing there, with an outline round each band that is repeated.
View pump(const formulas::Family& family, const formulas::Pump& pump);

/// Some rows and columns of a pattern, with each piece that lies wholly within them.
std::pair<Problem, Packing> patch_of(const Model& model, const formulas::Motif& motif);
/// That, with an outline round the cells of one period.
View pattern(const Model& model, const formulas::Motif& motif);

}  // namespace dominomax::views
