#include "formulas/conclusion.hpp"

#include <algorithm>
#include <climits>
#include <utility>

namespace dominomax::formulas {

Conclusion::Conclusion(const Evidence& evidence)
    : formula(evidence.theorem()), is_proven(formula.has_value()) {
  if (!is_proven) {
    formula = evidence.conjecture();
    lower = evidence.lower_for_all();
    upper = evidence.upper_for_all();
  }
  for (int n = 1; n < (is_proven ? formula->from : kMaxSide); ++n) {
    if (evidence.settles(n)) terms[n] = (*evidence.upper(n))(n);
  }
  if (evidence.family.model.seeks_fewest())
    turn(0, 1, [](int /*n*/, const Fraction& worth) { return -worth; });
}

void Conclusion::turn(int shift, int first,
                      const std::function<Fraction(int, const Fraction&)>& term) {
  if (formula) {
    formula = formula->turned(shift, term);
    formula->from = std::max(formula->from, first);
  }
  for (const auto& [n, optimum] : std::exchange(terms, {})) {
    if (n - shift >= first)
      terms[n - shift] = optimum ? Optimum(rounded_down(term(n, *optimum))) : std::nullopt;
  }
  for (std::optional<Track>* bound : {&lower, &upper}) {
    if (!*bound || !(*bound)->worth) continue;
    const auto at = [&](int n) { return term(n + shift, (*(*bound)->worth)(n + shift)); };
    *bound = Track{(*bound)->from - shift, 1, Quadratic::through(0, 1, {at(0), at(1), at(2)})};
  }
  if (term(1, 1) < term(1, 0)) std::swap(lower, upper);
}

}  // namespace dominomax::formulas
