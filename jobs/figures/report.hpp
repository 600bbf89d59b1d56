#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "jobs/figures/columns.hpp"

namespace dominomax {

struct ReportTable {
  std::span<const Result> results;
  std::vector<Column> columns;                 ///< With none, each format has its own choice.
  std::optional<std::string> caption;          ///< Plain text.
  std::optional<std::string> latex_caption{};  ///< In its place: LaTeX, as it is.
  std::optional<std::string> label{};

  [[nodiscard]] bool is_all_usual() const {
    return std::ranges::all_of(
        results, [](const Result& result) { return result.problem.model.is_usual(); });
  }
  /// `names` are for a table of the usual model alone, and `with_pieces` for any other.
  [[nodiscard]] std::vector<Column> columns_or(const std::string& names,
                                               const std::string& with_pieces) const {
    return columns.empty() ? columns_named(is_all_usual() ? names : with_pieces) : columns;
  }
  [[nodiscard]] std::vector<Column> columns_or(const std::string& names) const {
    // Table order puts the usual model first.
    const bool has_paper = results.front().problem.model.is_usual();
    return columns_or(names, has_paper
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
