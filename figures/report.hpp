#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "figures/columns.hpp"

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
  /// `names` are for a table of the usual model alone, and `with_pieces` for any other.
  [[nodiscard]] std::vector<Column> columns_or(const std::string& names,
                                               const std::string& with_pieces) const {
    return columns.empty() ? columns_named(is_all_usual() ? names : with_pieces) : columns;
  }
  /// `names` are for a run of the usual model alone.
  [[nodiscard]] std::vector<Column> columns_or(const std::string& names) const {
    if (has_rules()) return columns_or(names, "board,rule,goal,optimum,proof");
    if (is_quoted())
      return columns_or("n,maximum,paper_lower,paper_upper,paper_upper_is,source",
                        "board,piece,touch,turns,maximum,source");
    // Table order puts the usual model first.
    return columns_or(names, findings.front().model.is_usual()
                                 ? "board,piece,touch,turns,maximum,paper_lower,paper_upper,proof"
                                 : "board,piece,touch,turns,maximum,proof");
  }
};

std::string markdown_report(const ReportTable& table);
std::string csv_report(const ReportTable& table);
/// Booktabs tables, each of which fits a page.
std::string latex_report(const ReportTable& table);
/// An OEIS b-file: the unbroken run of proven terms, from the least size of the first shape.
/// Its terms are the maxima, or the last of the columns.
std::string bfile_report(const ReportTable& table);
/// One page that needs no other file.
std::string html_report(const ReportTable& table);

}  // namespace dominomax
