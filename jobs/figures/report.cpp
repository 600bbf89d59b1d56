#include "jobs/figures/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "common/error.hpp"
#include "common/escape.hpp"
#include "common/paper/claims.hpp"
#include "common/paper/conjecture.hpp"
#include "common/paper/density.hpp"

namespace dominomax {
namespace {

std::string compare_with_paper(const Result& result, int paper_upper) {
  if (result.lower() > paper_upper)
    return fmt::format("beaten by {}", result.lower() - paper_upper);
  if (result.upper < paper_upper) return "not reached";
  return result.lower() == paper_upper && result.upper == paper_upper ? "met" : "undecided";
}

int paper_area(const Problem& problem) {
  const int n = problem.n;
  if (problem.shape == Shape::kSquare) return (n + 2) * (n + 2);
  return n % 2 == 0 ? (n * n + 6 * n + 8) / 2 : (n * n + 4 * n + 5) / 2;
}

}  // namespace

ReportRow::ReportRow(const Result& result)
    : board(result.problem.name),
      lower(std::to_string(result.lower())),
      upper(std::to_string(result.upper)),
      status(status_name(result.status)),
      core_hours(fmt::format("{:.6f}", result.core_hours)) {
  const Problem& problem = result.problem;
  if (const auto paper = paper_bounds(problem)) {
    n = std::to_string(problem.n);
    paper_lower = std::to_string(paper->lower);
    paper_upper = std::to_string(paper->upper);
    versus_paper = compare_with_paper(result, paper->upper);
  }
  if (const auto guess = conjecture_for(problem)) conjecture = std::to_string(*guess);

  const Density density(problem.board, result.packing);
  voids = std::to_string(density.voids());
  if (result.packing.empty()) return;
  int overlaps = 0;
  for (const Domino& domino : result.packing) overlaps += density.overlap(domino);
  const auto per_domino = [&](int sum) {
    return fmt::format("{:.2f}", static_cast<double>(sum) / result.lower());
  };
  overlap = per_domino(overlaps);
  occupancy = per_domino(density.region_size() - density.voids());
  if (problem.has_size()) global_occupancy = per_domino(paper_area(problem));
}

std::vector<std::string> ReportRow::cells() const {
  return {board,        lower,      upper, status,  paper_lower, paper_upper,
          versus_paper, conjecture, voids, overlap, occupancy,   global_occupancy};
}

std::vector<std::string> report_headings(const std::string& psi, const std::string& psi_bar) {
  return {"board",         "lower",      "upper", "status",  psi,         psi_bar,
          psi_bar + " is", "conjecture", "voids", "overlap", "occupancy", "global"};
}

std::string markdown_report(std::span<const Result> results) {
  std::string text = fmt::format("| {} |\n|---|--:|--:|---|--:|--:|---|--:|--:|--:|--:|--:|\n",
                                 fmt::join(report_headings("ψ", "ψ̄"), " | "));
  for (const Result& result : results) {
    std::vector<std::string> cells = ReportRow(result).cells();
    cells.front() = escape_markdown(cells.front());
    text += fmt::format("| {} |\n", fmt::join(cells, " | "));
  }
  return text;
}

std::string csv_report(std::span<const Result> results) {
  std::string text =
      "n,lower,upper,status,paper_lower,paper_upper,paper_upper_is,conjecture,voids,"
      "mean_overlap,mean_occupancy,global_occupancy,core_hours,board\n";
  for (const Result& result : results) {
    const ReportRow row(result);
    const std::vector<std::string> cells = row.cells();
    text += fmt::format("{},{},{},{}\n", row.n, fmt::join(cells.begin() + 1, cells.end(), ","),
                        row.core_hours, escape_csv(row.board));
  }
  return text;
}

std::string latex_report(std::span<const Result> results) {
  // A tabular cannot cross a page, so a long table is several.
  constexpr std::size_t kRowsOnPage = 50;
  std::string text = "% Needs \\usepackage{booktabs}.\n";
  for (std::size_t first = 0; first < results.size(); first += kRowsOnPage) {
    text += fmt::format(
        "{{\\scriptsize\\setlength{{\\tabcolsep}}{{2pt}}\\noindent\n\\begin{{tabular}}{{"
        "lrrlrrlrrrrr}}\n\\toprule\n{} \\\\\n\\midrule\n",
        fmt::join(report_headings("$\\psi_n$", "$\\bar\\psi_n$"), " & "));
    for (const Result& result :
         results.subspan(first, std::min(kRowsOnPage, results.size() - first))) {
      std::vector<std::string> cells = ReportRow(result).cells();
      const Problem& problem = result.problem;
      cells.front() = problem.has_size()
                          ? fmt::format("${}_{{{}}}$", problem.title().front(), problem.n)
                          : escape_latex(problem.name);
      text += fmt::format("{} \\\\\n", fmt::join(cells, " & "));
    }
    text += "\\bottomrule\n\\end{tabular}\\par}\n";
  }
  return text;
}

std::string bfile_report(std::span<const Result> results) {
  std::string text;
  const Problem& first = results.front().problem;
  int n = first.n;
  for (const Result& result : results) {
    const Problem& problem = result.problem;
    if (!problem.has_size() || problem.shape != first.shape || problem.n != n ||
        result.status != Status::kProven)
      break;
    text += fmt::format("{} {}\n", n++, result.lower());
  }
  if (text.empty())
    throw InputError(
        fmt::format("a b-file needs proven diamonds or squares, and {} is not one", first.title()));
  return text;
}

}  // namespace dominomax
