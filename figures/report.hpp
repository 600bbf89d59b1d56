#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "figures/columns.hpp"
#include "figures/rectangles.hpp"

namespace dominomax {

struct ReportTable {
  std::span<const Finding> findings;
  std::vector<Column> columns;                 ///< With none, each format has its own choice.
  std::optional<std::string> caption;          ///< Plain text.
  std::optional<std::string> latex_caption{};  ///< In its place: LaTeX, as it is.
  std::optional<std::string> label{};
  std::function<void(const std::string&)> warn = [](const std::string&) {
  };  ///< Of rows that are left out.

  [[nodiscard]] bool is_all_usual() const {
    return std::ranges::all_of(findings, [](const Finding& each) { return each.model.is_usual(); });
  }
  [[nodiscard]] bool has_rules() const {
    return std::ranges::any_of(findings,
                               [](const Finding& each) { return each.model.rule.has_value(); });
  }
  /// Whether it quotes what is known, and shows no run.
  [[nodiscard]] bool is_quoted() const { return findings.front().source != Source::kRun; }
  /// With its columns chosen. `names` are for a run of the usual model alone. Any other table gets
  /// those that say something, and what is the same in each row goes into its caption.
  [[nodiscard]] ReportTable laid_out(const std::string& names) const;
  /// Its rectangles, if it is to be shown as a grid of their optima.
  [[nodiscard]] std::optional<Rectangles> grid() const;
};

std::string markdown_report(const ReportTable& given);
std::string csv_report(const ReportTable& table);
/// Booktabs tables, each of which fits a page.
std::string latex_report(const ReportTable& given);
/// An OEIS b-file: the unbroken run of proven terms, from the least size of the first shape.
/// Its terms are the maxima, or the last of the columns.
std::string bfile_report(const ReportTable& table);
/// One page that needs no other file.
std::string html_report(const ReportTable& table);

}  // namespace dominomax
