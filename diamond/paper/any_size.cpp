#include "diamond/paper/any_size.hpp"

#include "common/invariant.hpp"
#include "diamond/paper/formula.hpp"
#include "diamond/paper/paper.hpp"

namespace dominomax {
namespace {

constexpr int kPeriod = 24;
constexpr int kRegularFrom = 2 * kPeriod;

}  // namespace

int small_twin(const Big& n) {
  return static_cast<int>(n < kRegularFrom ? n : kRegularFrom + n % kPeriod);
}

Big at_size(const Big& n, const std::function<int(int)>& formula) {
  const int base = small_twin(n);
  const int value = formula(base);
  const Big steps = (n - base) / kPeriod;
  if (steps == 0) return value;
  const auto rise = [&](int step) {
    return formula(base + (step + 1) * kPeriod) - formula(base + step * kPeriod);
  };
  const int bend = rise(1) - rise(0);
  invariant(rise(2) - rise(1) == bend, "a formula has degree two at most");
  return value + steps * rise(0) + (steps * (steps - Big{1})) / 2 * bend;
}

Big quoted_maximum(Shape shape, const Big& n) {
  return at_size(n, shape == Shape::kDiamond ? formula : paper::xi);
}

Big paper_lower(Shape shape, const Big& n) {
  return at_size(n, shape == Shape::kDiamond ? paper::psi : paper::xi);
}

Big paper_upper(Shape shape, const Big& n) {
  return at_size(n, shape == Shape::kDiamond ? paper::psi_bar : paper::xi);
}

std::string paper_estimate(Shape shape, const Big& n) {
  const Big sum = paper_lower(shape, n) + paper_upper(shape, n);
  return (sum / 2).str() + (sum % 2 == 0 ? "" : ".5");
}

}  // namespace dominomax
