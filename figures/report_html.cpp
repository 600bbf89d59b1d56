#include <fmt/format.h>

#include <algorithm>

#include "common/escape.hpp"
#include "common/text.hpp"
#include "figures/plots.hpp"
#include "figures/report.hpp"
#include "figures/views.hpp"

namespace dominomax {
namespace {

/// Packings are shown until they have this many dominoes in all, which keeps the page light.
constexpr int kMostShown = 8000;

constexpr std::string_view kHead = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
body { font: 16px/1.45 system-ui, sans-serif; color: #1a1a1a; background: #fff;
       max-width: 66rem; margin: 2rem auto; padding: 0 .75rem; }
p { max-width: 44rem; }
table { font-size: 14px; border-collapse: collapse; font-variant-numeric: tabular-nums; }
caption { text-align: left; font-weight: bold; }
th, td { padding: .15rem .45rem; text-align: right; white-space: nowrap; }
th { position: sticky; top: 0; background: #e4e4e4; }
.words { text-align: left; }
.beaten { background: #fdf0d5; }
.charts, .packings { display: grid; gap: 1.5rem; align-items: start; }
.charts { grid-template-columns: repeat(auto-fill, minmax(min(100%, 28rem), 1fr)); }
.charts svg { width: 100%; height: auto; }
.packings { grid-template-columns: repeat(auto-fill, minmax(9rem, 1fr)); gap: 1rem; }
figure { margin: 0; overflow-wrap: anywhere; font-size: 14px; text-align: center; }
figure svg { width: 100%; height: 9rem; }
</style>
)";

std::string html_opening(const ReportTable& table) {
  constexpr std::string_view kOnThePaper = R"(
ψ is the construction of Désérable, Hoffmann and Seredyński (arXiv:2305.04544), and ψ̄ their claimed
upper bound. Shaded rows beat it.)";
  const bool has_usual = table.findings.front().model.is_usual();
  return fmt::format(R"({0}<title>{1}</title>
</head>
<body>
<h1>{1}</h1>
<p>A <b>bold</b> {3} is proven. An open or unchecked one is a range, from the best packing to a proved bound.{2}</p>
)",
                     kHead,
                     table.is_all_usual() ? "Dominoes that do not touch"
                     : table.has_rules()  ? "Best packings"
                                          : "Maximum packings",
                     has_usual ? kOnThePaper : "", table.has_rules() ? "optimum" : "maximum");
}

std::string html_charts(std::span<const Finding> findings) {
  // Table order puts the diamonds first.
  const auto diamonds = findings.first(std::ranges::count_if(findings, [](const Finding& each) {
    return each.shape == Shape::kDiamond && each.model.is_usual() &&
           each.n <= Big{plots::kMostSize};
  }));
  if (diamonds.empty()) return "";
  std::string html = "<h2>Diamonds against the 2023 paper</h2>\n<div class=\"charts\">\n";
  for (const Chart& chart : {plots::difference(diamonds), plots::density(diamonds)}) {
    Picture picture = chart.picture();
    picture.title = chart.panels.front().heading;
    html += to_svg(picture);
  }
  return html + "</div>\n";
}

std::string heading_of(const Column& column) {
  return fmt::format("{}{}", column.heading, column.kind == Column::Kind::kOfPacking ? "†" : "");
}

/// Where the page is too narrow for the table, each row becomes a card. `widths` are in characters.
std::string cards_style(const std::vector<std::size_t>& widths) {
  // In pixels, and on the generous side.
  constexpr std::size_t kCharacter = 9;
  constexpr std::size_t kPadding = 16;
  constexpr std::size_t kMargins = 40;
  constexpr std::size_t kWidestPage = 1080;
  std::size_t needed = kMargins;
  for (const std::size_t width : widths) needed += kCharacter * width + kPadding;
  return fmt::format(R"(<style>
@media {} {{
  table, tbody, caption {{ display: block; }}
  thead {{ display: none; }}
  tr {{ display: flex; flex-wrap: wrap; padding: .3rem 0; border-top: 1px solid #ccc; }}
  td, td.words {{ padding: 0 .45rem; text-align: left; white-space: normal; overflow-wrap: anywhere; }}
  td::before {{ content: attr(data-heading) " "; color: #555; }}
  td:empty {{ display: none; }}
}}
</style>
)",
                     needed > kWidestPage ? "all" : fmt::format("(max-width: {}px)", needed));
}

std::string html_grid(const Rectangles& grid) {
  std::string html;
  for (const std::vector<std::string>& line : grid.lines()) {
    const bool is_head = html.empty();
    html += "<tr>";
    for (const std::string& cell : line) {
      html += is_head || &cell == line.data() ? "<th>" + cell + "</th>"
              : parse_big(cell)               ? "<td><b>" + cell + "</b></td>"
                                              : "<td>" + cell + "</td>";
    }
    html += "</tr>\n";
  }
  return html;
}

std::string html_table(const ReportTable& given, std::size_t shown) {
  const ReportTable table = given.laid_out(
      "board,maximum,paper_lower,paper_upper,proof,paper_upper_is,voids,mean_overlap,mean_"
      "occupancy,global_occupancy");
  const auto style = [](const Column& column) {
    return column.kind == Column::Kind::kWords ? " class=\"words\"" : "";
  };
  std::string html = "<h2>Table</h2>\n<table>\n";
  if (table.caption) html += fmt::format("<caption>{}</caption>\n", escape_xml(*table.caption));
  if (const std::optional<Rectangles> grid = given.grid())
    return R"(<div style="overflow-x: auto">)" + html + html_grid(*grid) + "</table></div>\n";
  const std::vector<Column>& columns = table.columns;
  std::vector<std::size_t> widths(columns.size());
  html += "<thead><tr>";
  for (const Column& column : columns)
    html += fmt::format("<th{}>{}</th>", style(column), heading_of(column));
  html += "</tr></thead>\n";
  for (std::size_t i = 0; i < table.findings.size(); ++i) {
    const Finding& finding = table.findings[i];
    auto cells = cells_of(finding);
    cells["board"] = finding.board_title();
    html += finding.beats_paper() ? "<tr class=\"beaten\">" : "<tr>";
    for (auto width = widths.begin(); const Column& column : columns) {
      *width = std::max(
          {*width, decode_text(cells[column.name]).size(), decode_text(heading_of(column)).size()});
      ++width;
      std::string cell = escape_xml(cells[column.name]);
      if (column.name == "board" && i < shown)
        cell = fmt::format("<a href=\"#p{}\">{}</a>", i, cell);
      if ((column.name == "maximum" || column.name == "optimum") && finding.is_proven())
        cell = fmt::format("<b>{}</b>", cell);
      html += fmt::format(R"(<td{} data-heading="{}">{}</td>)", style(column), heading_of(column),
                          cell);
    }
    html += "</tr>\n";
  }
  html += "</table>\n" + cards_style(widths);
  if (std::ranges::count(columns, Column::Kind::kOfPacking, &Column::kind) == 0) return html;
  return html +
         "<p>† Depends on the packing that happened to be found. <i>Overlap</i> and "
         "<i>occupancy</i> are the means of the 2023 paper's two density indices.</p>\n";
}

}  // namespace

std::string html_report(const ReportTable& table) {
  std::string figures;
  std::size_t shown = 0;
  for (int dominoes = 0; shown < table.findings.size() && dominoes < kMostShown; ++shown) {
    const std::optional<Result>& saved = table.findings[shown].result;
    if (!saved) break;
    const Result& result = *saved;
    dominoes += result.problem.model.rule ? result.problem.board.cell_count() : result.lower();
    Picture picture = views::thumbnail(result.problem, result.packing);
    picture.title = result.problem.title();
    figures += fmt::format("<figure id=\"p{}\">{}<figcaption>{}: {}, {}</figcaption></figure>\n",
                           shown, to_svg(picture), escape_xml(picture.title),
                           result.has_packing ? std::to_string(std::abs(result.lower())) : "none",
                           status_name(result.status));
  }
  const char* rest =
      shown < table.findings.size()
          ? "<p>For those not shown, use <code>--sizes</code> or <code>dominomax draw</code>.</p>\n"
          : "";
  return fmt::format(
      "{}{}{}<h2>Packings</h2>\n<div class=\"packings\">\n{}</div>\n{}</body>\n</html>\n",
      html_opening(table), html_charts(table.findings), html_table(table, shown), figures, rest);
}

}  // namespace dominomax
