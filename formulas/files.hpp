#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/files.hpp"
#include "formulas/conclusion.hpp"
#include "formulas/density.hpp"

/// docs/certificates.md has the fields.
namespace dominomax::formulas {

inline constexpr std::string_view kFormulaFile = "formula.json";
inline constexpr std::string_view kDensityFile = "density.json";

/// The names of their directories in a run.
std::string directory_of(const Family& family);
std::string directory_of_plane(const Model& model);

/// The one line that `formula --json` prints, and the text of its file.
std::string formula_line(const Family& family, const Conclusion& conclusion);
std::string formula_text(const Evidence& evidence);
/// That in a run's directory, if there is one. It is taken on trust: to verify it is for
/// dominomax-check. Throws InputError if it is damaged.
std::optional<Evidence> formula_in(const Path& run, const Family& family);

std::string density_line(const PlaneBounds& bounds);
std::string density_text(const PlaneBounds& bounds);
/// What a run has saved for the model, or else nothing yet.
PlaneBounds density_in(const Path& run, const Model& model);

}  // namespace dominomax::formulas
