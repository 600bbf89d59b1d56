#pragma once

#include <vector>

#include "figures/finding.hpp"
#include "formulas/evidence.hpp"
#include "jobs/model_options.hpp"

namespace dominomax {

Option known_option();

std::optional<formulas::Evidence> installed_formula(const formulas::Family& family);

struct Findings {
  std::vector<Finding> all{};
  int exit_code = kExitDone;  ///< As check_saved gives it.
};

/// With --known: the sizes of --sizes, from what is installed and from the theorem. It says on
/// standard error which come from where. Without it: the saved results. Both are in table order.
Findings findings_for(const Arguments& arguments, const ModelFilter& filter, bool with_counts);

}  // namespace dominomax
