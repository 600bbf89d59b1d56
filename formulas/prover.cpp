#include "formulas/prover.hpp"

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/formats/rule_words.hpp"

namespace dominomax::formulas {

bool solve_term(Evidence& evidence, const Workshop& workshop, int n, double seconds) {
  workshop.begin(fmt::format("solving size {}", n));
  Packing start;
  for (const Pump& pump : evidence.pumps) {
    if (&pump.track == evidence.lower(n)) start = pump.at(evidence.family, n);
  }
  const std::optional<Optimum> optimum = workshop.solve(evidence.family.problem(n), start, seconds);
  if (optimum) evidence.terms.push_back(Track::single(n, *optimum));
  return optimum.has_value();
}

void find_terms(Evidence& evidence, const Workshop& workshop, int last, double seconds) {
  for (int n = 1; n <= last && !workshop.meter->stopped(); ++n) {
    if (!evidence.settles(n) && !solve_term(evidence, workshop, n, seconds)) return;
  }
}

void require_family(const Family& family) {
  if (!family.model.as_rule().kept.empty())
    throw InputError("a formula is for boards of all sizes, so it keeps no pieces");
  require_rule_to_fit(family.problem(family.across + 2 * Form::kMostSide));
}

void prove(Evidence& evidence, const Workshop& workshop) {
  constexpr int kMostTerms = 60;
  const Family& family = evidence.family;
  const Rule rule = family.model.as_rule();
  // Most proofs come soon. The first terms go next, so that a run that is stopped has a conjecture.
  for (const double share : {0.01, 1.0}) {
    if (family.is_strip()) {
      prove_strips(evidence, workshop, share * 10 * workshop.budget);
    } else if (rule.symmetry == KeptBy::kNone && rule.wrap == Wrap::kNone) {
      prove_shapes(evidence, workshop, share * workshop.budget);
    }
    if (evidence.theorem() || workshop.meter->stopped()) return;
    find_terms(evidence, workshop, kMostTerms, (share < 1 ? 0.05 : 0.5) * workshop.term_seconds);
  }
}

}  // namespace dominomax::formulas
