#include "formulas/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdint>
#include <vector>

namespace dominomax::formulas {
namespace {

/// (c₀ + c₁n + c₂n²)/divisor, perhaps rounded. With no divisor, there is no packing.
struct Expression {
  enum class Rounding : std::uint8_t { kNone, kDown, kUp };

  std::array<Big, 3> c{};
  Big divisor = 0;
  Rounding rounding = Rounding::kNone;

  friend bool operator==(const Expression&, const Expression&) = default;
};

Expression exactly(const Quadratic& quadratic) {
  Expression made{{}, 1};
  for (const Fraction& each : quadratic.c) made.divisor = lcm(made.divisor, denominator(each));
  for (int i = 0; i < 3; ++i) made.c[i] = numerator(quadratic.c[i] * made.divisor);
  return made;
}

/// One for some classes, if they differ by less than 1.
std::optional<Expression> joined(const std::vector<std::optional<Quadratic>>& classes) {
  const auto [least, most] = std::ranges::minmax(classes, std::less());
  if (least == most) return least ? exactly(*least) : Expression{};
  if (!least || least->c[1] != most->c[1] || least->c[2] != most->c[2] ||
      most->c[0] - least->c[0] >= 1)
    return std::nullopt;
  Expression down = exactly({{0, least->c[1], least->c[2]}});
  Expression up = down;
  const Big low = rounded_down(least->c[0] * down.divisor);
  const Big high = rounded_down(most->c[0] * down.divisor);
  down.c[0] = std::clamp<Big>(0, high, low + down.divisor - 1);
  up.c[0] = std::clamp<Big>(0, high - down.divisor + 1, low);
  down.rounding = Expression::Rounding::kDown;
  up.rounding = Expression::Rounding::kUp;
  return up.c[0] == 0 || abs(up.c[0]) + down.divisor / 2 < abs(down.c[0]) ? up : down;
}

struct Cases {
  int modulus = 1;
  std::vector<std::pair<Expression, std::vector<int>>> all{};  ///< Each with its residues.
};

std::optional<Cases> cases_modulo(const Formula& formula, int modulus) {
  Cases cases{modulus};
  for (int residue = 0; residue < modulus; ++residue) {
    std::vector<std::optional<Quadratic>> classes;
    for (int n = residue; n < formula.period(); n += modulus) classes.push_back(formula.classes[n]);
    const std::optional<Expression> own = joined(classes);
    if (!own) return std::nullopt;
    auto same =
        std::ranges::find_if(cases.all, [&](const auto& each) { return each.first == *own; });
    if (same == cases.all.end()) same = cases.all.insert(same, {*own, {}});
    same->second.push_back(residue);
  }
  return cases;
}

Cases cases_of(const Formula& formula) {
  for (int modulus = 1;; ++modulus) {
    if (formula.period() % modulus != 0) continue;
    if (std::optional<Cases> cases = cases_modulo(formula, modulus)) return *cases;
  }
}

std::string written(const Expression& expression, bool in_latex) {
  if (expression.divisor == 0) return in_latex ? "\\text{impossible}" : "impossible";
  const std::array<std::string, 3> powers{"", "n", in_latex ? "n^2" : "n²"};
  const std::string minus = in_latex ? "-" : "−";
  std::string sum;
  for (int i = 2; i >= 0; --i) {
    const Big& factor = expression.c[i];
    if (factor == 0) continue;
    sum += sum.empty() ? (factor < 0 ? minus : "") : fmt::format(" {} ", factor < 0 ? minus : "+");
    sum += (abs(factor) == 1 && i > 0 ? "" : abs(factor).str()) + powers[i];
  }
  if (expression.divisor == 1) return sum.empty() ? "0" : sum;
  const std::string divisor = expression.divisor.str();
  std::string ratio = in_latex ? fmt::format("\\frac{{{}}}{{{}}}", sum, divisor)
                      : sum.find(' ') == std::string::npos ? fmt::format("{}/{}", sum, divisor)
                                                           : fmt::format("({})/{}", sum, divisor);
  if (expression.rounding == Expression::Rounding::kNone) return ratio;
  const bool is_down = expression.rounding == Expression::Rounding::kDown;
  if (!in_latex) return is_down ? "⌊" + ratio + "⌋" : "⌈" + ratio + "⌉";
  return fmt::format(R"(\left\l{0} {1} \right\r{0})", is_down ? "floor" : "ceil", ratio);
}

}  // namespace

std::string text_of(const Quadratic& quadratic) { return written(exactly(quadratic), false); }

std::string text_of(const Formula& formula) {
  const auto [modulus, all] = cases_of(formula);
  if (all.size() == 1) return written(all.front().first, false);
  std::vector<std::string> lines;
  lines.reserve(all.size());
  for (const auto& [expression, residues] : all)
    lines.push_back(fmt::format("{} if n ≡ {} mod {}", written(expression, false),
                                fmt::join(residues, ", "), modulus));
  return fmt::format("{}", fmt::join(lines, "\n"));
}

std::string latex_of(const Formula& formula) {
  const auto [modulus, all] = cases_of(formula);
  if (all.size() == 1) return written(all.front().first, true);
  std::vector<std::string> lines;
  lines.reserve(all.size());
  for (const auto& [expression, residues] : all)
    lines.push_back(fmt::format("{} & n \\equiv {} \\pmod{{{}}}", written(expression, true),
                                fmt::join(residues, ", "), modulus));
  return fmt::format("\\begin{{cases}} {} \\end{{cases}}", fmt::join(lines, " \\\\ "));
}

}  // namespace dominomax::formulas
