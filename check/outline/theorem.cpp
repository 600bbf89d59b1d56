#include "check/outline/theorem.hpp"

#include "check/outline/fold.hpp"
#include "check/outline/peeling.hpp"
#include "check/outline/pump.hpp"

namespace check {
namespace {

/// The claim: D_n holds (n² + slope·n + constant)/12 dominoes, for n = first, first + 12, ….
struct Formula {
  int first = 0;
  Int slope = 0;
  Int constant = 0;

  explicit Formula(const Json& theorem)
      : first(static_cast<int>(integer(theorem.at("from"), 12, 200, "\"from\""))),
        slope(first % 2 == 0 ? 3 : 1),
        constant(integer(theorem.at("constant"), -999, 999, "the constant")) {
    require((first * (first + slope) + constant) % 12 == 0, "the formula is no whole number");
  }

  [[nodiscard]] Int operator()(Int n) const { return (n * (n + slope) + constant) / 12; }

  [[nodiscard]] int size_in(const Json& entry) const {
    const Int n = integer(entry.at("n"), first, 226, "a size");
    require((n - first) % 12 == 0, "a size is of another class");
    return static_cast<int>(n);
  }

  [[nodiscard]] std::string text() const {
    return "(n^2 + " + std::string(slope == 3 ? "3n" : "n") + (constant < 0 ? " - " : " + ") +
           std::to_string(std::abs(constant)) + ")/12 for every n = " + std::to_string(first) +
           ", " + std::to_string(first + 12) + ", " + std::to_string(first + 24) + ", ...";
  }
};

/// Each size needs a packing of its own, or a pump that starts some multiple of 24 below it.
void verify_lower_bound(const Json& theorem, const Formula& formula) {
  constexpr int kBeyond = 226 + 24;
  std::set<int> packed;
  for (const Json& packing : list(theorem.at("packings"), "packings")) {
    const int n = static_cast<int>(integer(packing.at("n"), 0, kBeyond, "a size"));
    const Int count = std::ssize(Model().legal_packing(packing.at("dominoes"), diamond_cells(n)));
    if (count >= formula(n)) packed.insert(n);
  }
  std::set<int> pumped;
  for (const Json& pump : list(theorem.at("pumps"), "pumps")) {
    const int n = formula.size_in(pump);
    require(verify_pump(pump, n) == std::array{formula(n), formula(n + 24), formula(n + 48)},
            "a pump does not follow the formula");
    for (int size = n; size <= kBeyond; size += 24) packed.insert(size);
    pumped.insert(n % 24);
  }
  require(pumped.size() == 2, "the class needs a pump for each of its two classes mod 24");
  for (int n = formula.first; n <= kBeyond; n += 12)
    require(packed.contains(n), "a size has no packing that meets the formula");
}

void verify_upper_bound(const Json& theorem, const Formula& formula, const Options& options) {
  const auto allowed = [&](int n) {
    return std::ssize(Region(diamond_placements(n)).points) - 6 * (formula(n) + 1);
  };
  const Json& fold = theorem.at("fold");
  const int folded = formula.size_in(fold);
  int n = formula.first;
  for (const Json& size : list(theorem.at("outlines"), "outlines")) {
    require(formula.size_in(size) == n, "the sizes below the fold are not in order");
    Region region(diamond_placements(n));
    require(peel(region, formula(n) + 1, size.at("rims"), false, options),
            "the rims leave a way round");
    n += 12;
  }
  require(n >= folded, "a size below the fold has no rims");
  // The number of points and the formula are both quadratic in k, so three values decide.
  require(
      allowed(folded + 12) == allowed(folded) + 18 && allowed(folded + 24) == allowed(folded) + 36,
      "the formula does not allow 18 more bare points at each step");
  verify_fold(folded, allowed(folded), fold.at("rims"), options);
}

}  // namespace

std::string establish_theorem(const Json& theorem, const Options& options) {
  const Formula formula(theorem);
  verify_lower_bound(theorem, formula);
  if (!options.replay)
    return "D_n holds at least " + formula.text() + "; its upper bound was not replayed";
  verify_upper_bound(theorem, formula, options);
  return "D_n holds exactly " + formula.text() + " (by pumps and a folded outline)";
}

}  // namespace check
