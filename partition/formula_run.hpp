#pragma once

#include <functional>
#include <string>

#include "formulas/density.hpp"
#include "formulas/evidence.hpp"
#include "partition/work/context.hpp"

/// Formulas and densities are sought by one process, on all its threads.
namespace dominomax {

struct FormulaNews {
  std::string activity{};
  std::vector<std::string> warnings{};  ///< Since the last call.
  bool has_advanced = false;            ///< Whether it has saved work that no run need repeat.
};

/// Called on the caller's own thread, many times a second. It returns whether to go on.
using AttendFormula = std::function<bool(const FormulaNews&)>;

/// Both save under the directory of a run. The first goes on from what is there.
formulas::Evidence seek_formula(const formulas::Family& family, const Path& run,
                                const WorkerSettings& settings, const AttendFormula& attend);
formulas::PlaneBounds seek_density(const Model& model, const Path& run,
                                   const WorkerSettings& settings, const AttendFormula& attend);

}  // namespace dominomax
