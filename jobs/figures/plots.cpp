#include "jobs/figures/plots.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <map>

#include "common/clock.hpp"
#include "common/paper/paper.hpp"

namespace dominomax::plots {
namespace {

using enum Chart::Mark;
using Scale = std::function<double(int n, double dominoes)>;

/// ψ, ψ̄ and our own bounds, for the sizes that `wanted` accepts.
Chart::Panel beside_paper(std::string heading, std::span<const Result> diamonds,
                          const std::function<bool(int)>& wanted, const Scale& scale) {
  Chart::Series psi{"ψ, the paper's packing", kLine, colours::kSlate};
  Chart::Series psi_bar{"ψ̄, its claimed bound", kSquare, colours::kOrange};
  Chart::Series proven{"proven maximum", kDot, colours::kNavy};
  Chart::Series open{"open: best packing, and bound", kRing, colours::kBlue};
  for (const Result& result : diamonds) {
    const int n = result.problem.n;
    if (!wanted(n)) continue;
    psi.values.push_back({n, scale(n, paper::psi(n))});
    psi_bar.values.push_back({n, scale(n, paper::psi_bar(n))});
    const std::array ends{scale(n, result.lower()), scale(n, result.upper)};
    (result.status == Status::kProven ? proven : open)
        .values.push_back({n, std::ranges::min(ends), std::ranges::max(ends)});
  }
  return {std::move(heading), {psi, psi_bar, proven, open}};
}

}  // namespace

Chart difference(std::span<const Result> diamonds) {
  const Scale above_psi = [](int n, double dominoes) { return dominoes - paper::psi(n); };
  return {.panels = {beside_paper(
                         "Dominoes above ψ, for odd n", diamonds, [](int n) { return n % 2 == 1; },
                         above_psi),
                     beside_paper(
                         "Dominoes above ψ, for even n", diamonds, [](int n) { return n % 2 == 0; },
                         above_psi)},
          .whole_numbers = true};
}

Chart density(std::span<const Result> diamonds) {
  // The first sizes are far above the rest, and would flatten them.
  const int first = diamonds.back().problem.n >= 40 ? 10 : 2;
  Chart::Panel panel = beside_paper(
      "Cells for each domino, with the border", diamonds, [&](int n) { return n >= first; },
      [](int n, double dominoes) { return paper::diamond_area(n) / dominoes; });
  Chart::Series& limit = panel.series.front();
  limit.name = "6, the limit";
  for (Chart::Value& value : limit.values) value = {value.n, 6};
  return {{panel}};
}

Chart maximum(std::span<const Result> results) {
  const auto panel = [&](std::string heading, const auto& scale) {
    Chart::Series proven{"proven maximum", kDot, colours::kNavy};
    Chart::Series open{"open: best packing, and bound", kRing, colours::kBlue};
    for (const Result& result : results) {
      (result.status == Status::kProven ? proven : open)
          .values.push_back({result.problem.n, scale(result.problem, result.lower()),
                             scale(result.problem, result.upper)});
    }
    return Chart::Panel{std::move(heading), {proven, open}};
  };
  return {
      {panel("Pieces", [](const Problem& /*problem*/, double pieces) { return pieces; }),
       panel("The share of the cells that they cover", [](const Problem& problem, double pieces) {
         return pieces * problem.model.form.cell_count() / std::max(1, problem.board.cell_count());
       })}};
}

Chart time(std::span<const Result> diamonds) {
  constexpr double kLeastSeconds = 0.001;
  std::map<ProofKind, Chart::Series> series{
      {ProofKind::kArea, {"by area", kCross, colours::kSlate}},
      {ProofKind::kPrices, {"by prices", kSquare, colours::kOrange}},
      {ProofKind::kOutline, {"by the outline", kDot, colours::kNavy}},
      {ProofKind::kSweep, {"by a sweep", kRing, colours::kRust}}};
  for (const Result& result : diamonds) {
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
Chart ratio(std::span<const Result> diamonds) {
  Chart::Panel whole = beside_paper(
      "The maximum, divided by n", diamonds, [](int n) { return n > 0; },
      [](int n, double dominoes) { return dominoes / n; });
  whole.series.erase(whole.series.begin(), whole.series.begin() + 2);
  const Scale above_psi = [](int n, double dominoes) { return (dominoes - paper::psi(n)) / n; };
  return {{whole,
           beside_paper(
               "Above ψ, divided by n, for odd n", diamonds, [](int n) { return n % 2 == 1; },
               above_psi),
           beside_paper(
               "Above ψ, divided by n, for even n", diamonds,
               [](int n) { return n > 0 && n % 2 == 0; }, above_psi)}};
}

Chart population(std::span<const Result> diamonds) {
  const auto in_class = [](int n) { return n % 6 == 0; };
  Chart chart{
      {beside_paper("Dominoes, where 6 divides n", diamonds, in_class,
                    [](int, double dominoes) { return dominoes; }),
       beside_paper("The same, less the paper's estimate ψ̃", diamonds, in_class,
                    [](int n, double dominoes) { return dominoes - paper::psi_tilde(n); })}};
  Chart::Series estimate{"ψ̃, its estimate", kCross, colours::kRust};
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
