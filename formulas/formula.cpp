#include "formulas/formula.hpp"

#include <algorithm>

#include "common/instance.hpp"

namespace dominomax::formulas {
namespace {

/// Through the last terms of each class.
std::optional<Formula> through_last(const std::map<int, Optimum>& terms, int degree, int period) {
  const int last = terms.rbegin()->first;
  Formula formula{last + 1, std::vector<std::optional<Quadratic>>(period)};
  std::optional<Fraction> leading;
  for (int n = last; n > last - period; --n) {
    if (!terms.at(n)) continue;
    const auto back = [&](int periods) { return terms.at(n - periods * period).value_or(0); };
    const Quadratic own = Quadratic::through(
        n - 2 * period, period, {degree == 2 ? back(2) : 2 * back(1) - back(0), back(1), back(0)});
    // Large boards have one density.
    if (leading.value_or(own.c[2]) != own.c[2]) return std::nullopt;
    leading = own.c[2];
    formula.classes[n % period] = own;
  }
  while (terms.contains(formula.from - 1) &&
         formula(formula.from - 1) == terms.at(formula.from - 1))
    --formula.from;
  return formula;
}

}  // namespace

Big rounded_down(const Fraction& fraction) {
  return floor_of<Big>(numerator(fraction), denominator(fraction));
}

Quadratic Quadratic::through(int n, int step, const std::array<Fraction, 3>& values) {
  const Fraction second = (values[2] - 2 * values[1] + values[0]) / (2 * Fraction(step) * step);
  const Fraction first = (values[1] - values[0]) / step - second * (2 * n + step);
  return {{values[0] - n * (first + n * second), first, second}};
}

Track Track::single(int n, const Optimum& optimum) {
  return {n, 0, optimum ? std::optional(Quadratic{{*optimum, 0, 0}}) : std::nullopt};
}

Optimum Formula::operator()(const Big& n) const {
  return Track{0, 1, classes[static_cast<int>((n % period() + period()) % period())]}(n);
}

Formula Formula::reduced() const {
  int least = 1;
  while (period() % least != 0 ||
         !std::equal(classes.begin() + least, classes.end(), classes.begin()))
    ++least;
  return {from, {classes.begin(), classes.begin() + least}};
}

Formula Formula::turned(int shift,
                        const std::function<Fraction(int, const Fraction&)>& term) const {
  const int step = 2 * period();
  Formula made{from - shift, {}};
  const auto at = [&](int n) { return term(n + shift, Fraction((*this)(n + shift).value())); };
  for (int n = 0; n < step; ++n) {
    made.classes.push_back(
        (*this)(n + shift)
            ? std::optional(Quadratic::through(n, step, {at(n), at(n + step), at(n + 2 * step)}))
            : std::nullopt);
  }
  return made.reduced();
}

std::optional<Formula> fitted(const std::map<int, Optimum>& terms, int degree, int least_period) {
  constexpr int kLeastToSpare = 3;
  std::optional<Formula> best;
  int most_to_spare = 0;
  for (int period = least_period; 3 * period + kLeastToSpare <= std::ssize(terms);
       period += least_period) {
    const std::optional<Formula> formula = through_last(terms, degree, period);
    const int spare = formula ? terms.rbegin()->first + 1 - formula->from - 3 * period : 0;
    if (spare < std::max(kLeastToSpare, most_to_spare + 1)) continue;
    most_to_spare = spare;
    best = formula;
  }
  return best;
}

}  // namespace dominomax::formulas
