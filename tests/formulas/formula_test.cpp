#include <gtest/gtest.h>

#include "formulas/wording.hpp"

namespace dominomax::formulas {
namespace {

std::optional<Formula> fitted_to(int count, int degree, const std::function<Optimum(int)>& term) {
  std::map<int, Optimum> terms;
  for (int n = 1; n <= count; ++n) terms[n] = term(n);
  return fitted(terms, degree, 1);
}

TEST(Formula, IsFittedAndWrittenAsAPersonWould) {
  const Formula wagon =
      fitted_to(50, 2, [](int n) { return n < 14 ? 0 : (n * n + 7 * n - 23) / 14; }).value();
  EXPECT_EQ(std::pair(wagon.from, wagon.period()), std::pair(14, 7));
  EXPECT_EQ(text_of(wagon), "⌊(n² + 7n − 23)/14⌋");
  EXPECT_EQ(latex_of(wagon), R"(\left\lfloor \frac{n^2 + 7n - 23}{14} \right\rfloor)");
  EXPECT_EQ(text_of(fitted_to(20, 1, [](int n) { return (2 * n + 2) / 3; }).value()), "⌈2n/3⌉");
  EXPECT_EQ(text_of(fitted_to(20, 2, [](int n) { return n / 2 * (n / 2); }).value()),
            "n²/4 if n ≡ 0 mod 2\n(n² − 2n + 1)/4 if n ≡ 1 mod 2");
  EXPECT_EQ(
      text_of(
          fitted_to(20, 1, [](int n) { return n % 2 == 0 ? Optimum(-n) : std::nullopt; }).value()),
      "−n if n ≡ 0 mod 2\nimpossible if n ≡ 1 mod 2");
}

TEST(Formula, NeedsTermsToSpare) {
  EXPECT_FALSE(fitted_to(5, 2, [](int n) { return n * n; }));
  EXPECT_FALSE(fitted_to(40, 2, [](int n) { return n * n * n; }));
}

}  // namespace
}  // namespace dominomax::formulas
