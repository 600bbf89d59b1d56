#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "common/escape.hpp"
#include "common/paper/claims.hpp"
#include "jobs/figures/report.hpp"
#include "jobs/figures/views.hpp"

namespace dominomax {
namespace {

constexpr std::string_view kHead = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Dominoes that do not touch</title>
<style>
body { font: 16px/1.45 system-ui, sans-serif; color: #1a1a1a; background: #fff;
       max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
.wide { overflow-x: auto; }
table { font-size: 14px; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .15rem .6rem; text-align: right; white-space: nowrap; }
tr > :is(:nth-child(1), :nth-child(4), :nth-child(7)) { text-align: left; }
thead { border-bottom: 2px solid; }
.beaten { background: #fdf0d5; }
.bar { text-decoration: overline; }
.plot { width: 100%; font-size: 13px; }
.packings { display: grid; grid-template-columns: repeat(auto-fill, minmax(14rem, 1fr)); gap: 1rem; }
figure { margin: 0; overflow-wrap: anywhere; }
figure svg { width: 100%; height: 14rem; }
figcaption { text-align: center; }
</style>
</head>
<body>
<h1>Dominoes that do not touch</h1>
<p><i>Lower</i> is the best packing and <i>upper</i> a proved bound. ψ is the construction of
Désérable, Hoffmann and Seredyński (arXiv:2305.04544), and <span class="bar">ψ</span> their claimed upper bound.
<i>Overlap</i> and <i>occupancy</i> are the means of their two density indices, and <i>global</i> is
the area, with its border, for each domino.</p>
)";

/// The least of 1, 2, 5, 10, 20, … that cuts `range` into ten parts or fewer.
int tick_step(int range) {
  for (int power = 1;; power *= 10) {
    for (const int step : {power, 2 * power, 5 * power}) {
      if (range <= 10 * step) return step;
    }
  }
}

/// The three curves differ by a hair on their own scale, so ψ is subtracted from each.
std::string plot(const std::vector<const Result*>& diamonds) {
  const auto paper = [](const Result* result) {
    return paper_bounds(result->problem).value_or(PaperBounds{});
  };
  const int first = diamonds.front()->problem.n;
  const int last = diamonds.back()->problem.n;
  int top = 2;
  for (const Result* result : diamonds)
    top = std::max(top, std::max(result->upper, paper(result).upper) - paper(result).lower);
  const auto x = [&](int n) { return 60 + 820.0 * (n - first + 0.5) / (last - first + 1); };
  const auto y = [&](int above) { return 340 - 290.0 * above / top; };
  const double radius = std::clamp(350.0 / (last - first + 1), 2.0, 4.5);

  std::string svg =
      "<svg class=\"plot\" role=\"img\" aria-label=\"Dominoes above the paper's construction\" "
      "viewBox=\"0 0 900 400\">\n";
  for (int above = 0; above <= top; above += tick_step(top)) {
    svg += fmt::format(
        R"(<path d="M55 {0:.1f}H885" stroke="{1}"/><text x="48" y="{2:.1f}" text-anchor="end">{3}</text>)",
        y(above), above == 0 ? "#1a1a1a" : "#ddd", y(above) + 4,
        above == 0 ? "ψ" : fmt::format("ψ + {}", above));
  }
  for (int n = first; n <= last; ++n) {
    if (n % tick_step(last - first) == 0)
      svg += fmt::format(R"(<text x="{:.1f}" y="365" text-anchor="middle">{}</text>)", x(n), n);
  }
  const auto claim = [&](double cx, double cy) {
    return fmt::format(
        R"(<path d="M{0:.1f} {1:.1f}h{2:.1f}v{2:.1f}h-{2:.1f}z" fill="none" stroke="#c77f00" stroke-width="1.4"/>)",
        cx - radius - 1, cy - radius - 1, 2 * radius + 2);
  };
  const auto found = [&](double cx, double cy, double bound, bool proven) {
    return fmt::format(
        R"(<path d="M{0:.1f} {1:.1f}V{2:.1f}" stroke="#0072b2"/><circle cx="{0:.1f}" cy="{1:.1f}" r="{3:.1f}" fill="{4}" stroke="#003f6b"/>)",
        cx, cy, bound, radius, proven ? "#003f6b" : "#fff");
  };
  for (const Result* result : diamonds) {
    const auto [psi, psi_bar] = paper(result);
    const double at = x(result->problem.n);
    svg += claim(at, y(psi_bar - psi)) +
           found(at, y(result->lower() - psi), y(result->upper - psi),
                 result->status == Status::kProven) +
           '\n';
  }
  return svg + found(70, 20, 20, true) + found(230, 20, 6, false) + claim(560, 20) +
         R"(<text x="82" y="24">proven maximum</text><text x="242" y="24">best packing, with a line up to the bound</text>)"
         R"(<text x="572" y="24">the paper's claimed upper bound</text><text x="470" y="390">n</text></svg>)"
         "\n";
}

}  // namespace

std::string html_report(std::span<const Result> results) {
  std::string html(kHead);
  std::vector<const Result*> diamonds;
  for (const Result& result : results) {
    if (result.problem.shape == Shape::kDiamond) diamonds.push_back(&result);
  }
  if (!diamonds.empty())
    html += fmt::format("<h2>Diamonds against the paper</h2>\n{}", plot(diamonds));

  html += fmt::format(
      "<h2>Table</h2>\n<div class=\"wide\"><table>\n<thead><tr><th>{}</th></tr></thead>\n",
      fmt::join(report_headings("ψ", "<span class=\"bar\">ψ</span>"), "</th><th>"));
  std::string figures;
  for (std::size_t i = 0; i < results.size(); ++i) {
    const Result& result = results[i];
    std::vector<std::string> cells = ReportRow(result).cells();
    const std::string name = escape_xml(cells.front());
    cells.front() = fmt::format("<a href=\"#p{}\">{}</a>", i, name);
    html += fmt::format("<tr{}><td>{}</td></tr>\n", beats_paper(result) ? " class=\"beaten\"" : "",
                        fmt::join(cells, "</td><td>"));

    Picture picture = views::outline(result.problem.board, result.packing);
    picture.title = result.problem.name;
    figures += fmt::format("<figure id=\"p{}\">{}<figcaption>{}: {}, {}</figcaption></figure>\n", i,
                           to_svg(picture), name, result.lower(), status_name(result.status));
  }
  return html + fmt::format(
                    "</table></div>\n<h2>Packings</h2>\n<div "
                    "class=\"packings\">\n{}</div>\n</body>\n</html>\n",
                    figures);
}

}  // namespace dominomax
