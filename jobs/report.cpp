#include "jobs/figures/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "common/error.hpp"
#include "common/formats/result_file.hpp"
#include "jobs/board_options.hpp"
#include "jobs/output.hpp"
#include "jobs/values.hpp"

namespace dominomax {
namespace {

/// In table order. Of two results for one board, the one with the narrower gap is kept.
std::vector<Result> results_under(const Path& directory) {
  std::vector<Result> results;
  for (const Path& file : files_named(directory, kResultFile)) results.push_back(read_result(file));
  std::ranges::stable_sort(results, {},
                           [](const Result& result) { return result.upper - result.lower(); });
  std::ranges::stable_sort(results, listed_before, &Result::problem);
  const auto repeats = std::ranges::unique(results, [](const Result& a, const Result& b) {
    return !listed_before(a.problem, b.problem) && a.problem.board == b.problem.board;
  });
  results.erase(repeats.begin(), repeats.end());
  return results;
}

int report(const Arguments& arguments) {
  constexpr std::array kWriters{markdown_report, csv_report, latex_report, bfile_report,
                                html_report};
  const std::size_t format = parse_choice("--format", arguments.get("--format", "md"),
                                          {"md", "csv", "latex", "bfile", "html"});
  const Path directory = arguments.get("DIR", kDefaultDirectory);
  std::vector<Result> results = results_under(directory);
  if (arguments.has("--shape")) {
    std::erase_if(results, [shape = shape_of(arguments)](const Result& result) {
      return result.problem.shape != shape;
    });
  }
  if (results.empty())
    throw InputError(fmt::format("there are no such results in {}", directory.string()));
  print_to(arguments.get("--output"), kWriters.at(format)(results));
  return kExitDone;
}

}  // namespace

Command report_command() {
  return {"report",
          "Print all results beside the paper's",
          "dominomax report --format html -o report.html",
          {{"DIR", "", "Where the results are (dominomax-runs)"},
           {"--format", "FORMAT", "md (the default), csv, latex, bfile or html"},
           {"--shape", "SHAPE", "Only diamond, or only square"},
           {"-o,--output", "FILE", "Where to write (standard output)"}},
          report};
}

}  // namespace dominomax
