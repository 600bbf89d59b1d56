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
  const bool has_rings =
      !family.is_strip() && rule.symmetry == KeptBy::kNone && rule.wrap == Wrap::kNone;
  const auto is_over_after = [&](Ticks ticks) {
    if (family.is_strip()) prove_strips(evidence, workshop, 10 * ticks);
    if (has_rings) prove_shapes(evidence, workshop, ticks);
    return evidence.theorem() || workshop.meter->stopped();
  };
  // Most proofs come soon. What is cheap goes next, so that a run that is stopped has that to show.
  if (is_over_after(workshop.budget / 100)) return;
  find_terms(evidence, workshop, kMostTerms, workshop.term_seconds / 40);
  if (has_rings) bound_shapes(evidence, workshop);
  if (!is_over_after(workshop.budget))
    find_terms(evidence, workshop, kMostTerms, workshop.term_seconds / 2);
}

}  // namespace dominomax::formulas
