#include "figures/plots.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>

#include "common/clock.hpp"
#include "diamond/paper/any_size.hpp"
#include "diamond/paper/paper.hpp"

namespace dominomax::plots {
namespace {

using enum Chart::Mark;
using Scale = std::function<double(int n, double dominoes)>;

int size_of(const Finding& finding) { return static_cast<int>(finding.n.value_or(0)); }
double real(const Big& number) { return static_cast<double>(number); }
double value_at(int n, int (*formula)(int)) {
  return real(at_size({static_cast<std::uint64_t>(n)}, formula));
}
double psi_at(int n) { return value_at(n, paper::psi); }
double psi_bar_at(int n) { return value_at(n, paper::psi_bar); }

/// Our own bounds, in a series for each way in which they are known.
class OwnSeries {
 public:
  void add(const Finding& finding, const Scale& scale) {
    if (!finding.has_lower() || !finding.has_upper()) return;
    const int n = size_of(finding);
    const std::array ends{scale(n, real(finding.lower)), scale(n, real(finding.upper))};
    (finding.source == Source::kTheorem ? quoted_
     : finding.is_proven()              ? proven_
                                        : open_)
        .values.push_back({n, std::ranges::min(ends), std::ranges::max(ends)});
  }
  [[nodiscard]] std::vector<Chart::Series> after(std::vector<Chart::Series> others) const {
    others.insert(others.end(), {proven_, quoted_, open_});
    return others;
  }

 private:
  Chart::Series proven_{"proven maximum", kDot, colours::kNavy};
  Chart::Series quoted_{"maximum, by the theorem", kCross, colours::kBlue};
  Chart::Series open_{"not settled: best packing, and bound", kRing, colours::kBlue};
};

/// ψ, ψ̄ and our own bounds, for the sizes that `wanted` accepts.
Chart::Panel beside_paper(std::string heading, std::span<const Finding> diamonds,
                          const std::function<bool(int)>& wanted, const Scale& scale) {
  Chart::Series psi{"ψ, the paper's packing", kLine, colours::kSlate};
  Chart::Series psi_bar{"ψ̄, its claimed bound", kSquare, colours::kOrange};
  OwnSeries own;
  for (const Finding& finding : diamonds) {
    const int n = size_of(finding);
    if (!wanted(n)) continue;
    psi.values.push_back({n, scale(n, psi_at(n))});
    psi_bar.values.push_back({n, scale(n, psi_bar_at(n))});
    own.add(finding, scale);
  }
  return {std::move(heading), own.after({psi, psi_bar})};
}

double cells_in(Shape shape, double n) {
  if (shape == Shape::kSquare) return n * n;
  if (shape == Shape::kTriangle) return n * (n + 1) / 2;
  return std::fmod(n, 2) == 0 ? n * (n + 2) / 2 : (n * n + 1) / 2;
}

}  // namespace

Chart difference(std::span<const Finding> diamonds) {
  const Scale above_psi = [](int n, double dominoes) { return dominoes - psi_at(n); };
  return {.panels = {beside_paper(
                         "Dominoes above ψ, for odd n", diamonds, [](int n) { return n % 2 == 1; },
                         above_psi),
                     beside_paper(
                         "Dominoes above ψ, for even n", diamonds, [](int n) { return n % 2 == 0; },
                         above_psi)},
          .whole_numbers = true};
}

Chart density(std::span<const Finding> diamonds) {
  // The first sizes are far above the rest, and would flatten them.
  const int first = size_of(diamonds.back()) >= 40 ? 10 : 2;
  Chart::Panel panel = beside_paper(
      "Cells for each domino, with the border", diamonds, [&](int n) { return n >= first; },
      [](int n, double dominoes) { return value_at(n, paper::diamond_area) / dominoes; });
  Chart::Series& limit = panel.series.front();
  limit.name = "6, the limit";
  for (Chart::Value& value : limit.values) value = {value.n, 6};
  return {{panel}};
}

Chart maximum(std::span<const Finding> findings) {
  const auto panel = [&](std::string heading, const Scale& scale) {
    OwnSeries own;
    for (const Finding& finding : findings) own.add(finding, scale);
    return Chart::Panel{std::move(heading), own.after({})};
  };
  const Finding& first = findings.front();
  if (first.model.rule) {
    Chart chart{{panel(first.model.seeks_fewest() ? "The fewest" : "The most",
                       [](int /*n*/, double worth) { return worth; }),
                 panel("The same, for each cell", [&](int n, double worth) {
                   return worth / std::max(1.0, cells_in(first.shape, n));
                 })}};
    for (Chart::Panel& each : chart.panels) each.series.front().name = "proven";
    return chart;
  }
  return {{panel("Pieces", [](int /*n*/, double pieces) { return pieces; }),
           panel("The share of the cells that they cover", [&](int n, double pieces) {
             return pieces * first.model.form.cell_count() /
                    std::max(1.0, cells_in(first.shape, n));
           })}};
}

Chart time(std::span<const Finding> diamonds) {
  constexpr double kLeastSeconds = 0.001;
  std::map<ProofKind, Chart::Series> series{
      {ProofKind::kArea, {"by area", kCross, colours::kSlate}},
      {ProofKind::kPrices, {"by prices", kSquare, colours::kOrange}},
      {ProofKind::kColouring, {"by a colouring", kDot, colours::kSky}},
      {ProofKind::kRing, {"by a ring", kDot, colours::kSlate}},
      {ProofKind::kOutline, {"by the outline", kDot, colours::kNavy}},
      {ProofKind::kSweep, {"by a sweep", kRing, colours::kRust}}};
  for (const Finding& finding : diamonds) {
    if (!finding.result) continue;
    const Result& result = *finding.result;
    const double seconds = kSecondsInHour * (result.core_hours - result.counting_core_hours);
    if (result.status == Status::kProven)
      series.at(result.certificate.kind)
          .values.push_back({result.problem.n, std::max(kLeastSeconds, seconds)});
  }
  Chart::Panel panel{"Core-seconds to a proof", {}};
  for (const auto& entry : series) panel.series.push_back(entry.second);
  return {.panels = {panel}, .logarithmic = true};
}

// On their own scale the three series are one line, so each parity has a panel for what parts them.
Chart ratio(std::span<const Finding> diamonds) {
  Chart::Panel whole = beside_paper(
      "The maximum, divided by n", diamonds, [](int n) { return n > 0; },
      [](int n, double dominoes) { return dominoes / n; });
  whole.series.erase(whole.series.begin(), whole.series.begin() + 2);
  const Scale above_psi = [](int n, double dominoes) { return (dominoes - psi_at(n)) / n; };
  return {{whole,
           beside_paper(
               "Above ψ, divided by n, for odd n", diamonds, [](int n) { return n % 2 == 1; },
               above_psi),
           beside_paper(
               "Above ψ, divided by n, for even n", diamonds,
               [](int n) { return n > 0 && n % 2 == 0; }, above_psi)}};
}

Chart population(std::span<const Finding> diamonds) {
  const auto in_class = [](int n) { return n % 6 == 0; };
  Chart chart{{beside_paper("Dominoes, where 6 divides n", diamonds, in_class,
                            [](int, double dominoes) { return dominoes; }),
               beside_paper("The same, less the paper's estimate ψ̃", diamonds, in_class,
                            [](int n, double dominoes) {
                              return dominoes - (psi_at(n) + psi_bar_at(n)) / 2;
                            })}};
  Chart::Series estimate{"ψ̃, its estimate", kRing, colours::kRust};
  for (const Chart::Value& value : chart.panels.front().series.front().values)
    estimate.values.push_back({value.n, 0});
  chart.panels.back().series.push_back(estimate);
  // On the first panel's scale, the paper's two series would lie under the maximum.
  std::vector<Chart::Series>& counts = chart.panels.front().series;
  counts.erase(counts.begin(), counts.begin() + 2);
  chart.whole_numbers = true;
  return chart;
}

}  // namespace dominomax::plots
