#include "figures/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "common/error.hpp"
#include "common/escape.hpp"
#include "jobs/checked.hpp"
#include "jobs/known.hpp"
#include "jobs/model_options.hpp"
#include "jobs/oeis.hpp"
#include "jobs/output.hpp"
#include "jobs/saved.hpp"
#include "jobs/values.hpp"

namespace dominomax {
namespace {

/// A b-file is known by the OEIS's name for it, as in b000045.txt.
std::string format_for(const Path& output) {
  const std::map<std::string, std::string> formats{
      {"", "md"},        {".md", "md"},    {".markdown", "md"},
      {".txt", "md"},    {".csv", "csv"},  {".tex", "latex"},
      {".html", "html"}, {".htm", "html"}, {".bfile", "bfile"}};
  const std::string extension = extension_of(output);
  const std::string stem = output.stem();
  if (extension == ".txt" && stem.size() == 7 && stem.starts_with('b') &&
      stem.find_first_not_of("0123456789", 1) == std::string::npos)
    return "bfile";
  if (extension == ".pdf" || extension == ".svg")
    throw InputError(
        "-o: a report is no picture. Use plot for a chart, or .tex for a table to typeset");
  if (formats.contains(extension)) return formats.at(extension);
  throw InputError(fmt::format(
      "-o: a report is not written as {}. Use .md, .csv, .tex, .html or .bfile, or give --format",
      extension));
}

void require_fitting_caption(const Arguments& arguments, const std::string& format) {
  for (const char* flag : {"--caption-latex", "--label"}) {
    if (arguments.has(flag) && format != "latex")
      throw InputError(fmt::format("{} is for LaTeX; add --format latex, or -o X.tex", flag));
  }
  if (arguments.has("--caption") && arguments.has("--caption-latex"))
    throw InputError("give --caption or --caption-latex, not both");
  const std::string label = arguments.get("--label", "x");
  if (label.empty() || label.find_first_of("\\{}%#~$&^\r\n") != std::string::npos)
    throw InputError(fmt::format("--label: '{}' is not a name like tab:maxima", label));
  const std::optional<std::string> caption = arguments.get("--caption");
  if (caption && format == "csv")
    throw InputError("a CSV file has no place for --caption. Leave it out");
  if (caption && format == "latex" && escape_latex(*caption).find("{[U+") != std::string::npos)
    print_log(
        "warning: pdflatex lacks a letter of the caption, so its code is shown. --caption-latex "
        "passes it on\n");
}

int report(const Arguments& arguments) {
  const std::string name = arguments.has("--format") ? arguments.get("--format", "")
                                                     : format_for(arguments.get("--output", ""));
  const auto write = choose<decltype(&csv_report)>("--format", name,
                                                   {{"md", markdown_report},
                                                    {"csv", csv_report},
                                                    {"latex", latex_report},
                                                    {"bfile", bfile_report},
                                                    {"html", html_report}});
  require_fitting_caption(arguments, name);
  const std::optional<Sequence> sequence = sequence_of(arguments);
  std::optional<std::string> names = arguments.get("--columns");
  if (sequence && !names)
    names = name == "bfile" ? "term" : "n,board,optimum,term,published,verdict";
  const std::vector<Column> columns = names ? columns_named(*names) : std::vector<Column>{};
  const bool has_counts = std::ranges::any_of(columns, [](const Column& column) {
    return column.name == "packings" || column.name == "up_to_symmetry";
  });
  Findings findings =
      findings_for(arguments, ModelFilter(arguments), counts(arguments, has_counts));
  if (sequence) {
    print_log(sequence->about() + '\n');
    for (Finding& finding : findings.all) finding.sequence = &*sequence;
  }
  const auto warn = [](const std::string& text) { print_log(fmt::format("warning: {}\n", text)); };
  print_to(arguments.get("--output"),
           write({findings.all, columns, arguments.get("--caption"),
                  arguments.get("--caption-latex"), arguments.get("--label"), warn}));
  return findings.exit_code;
}

}  // namespace

Command report_command() {
  std::string names;
  for (const Column& column : all_columns())
    names.append(names.empty() ? "Some of " : ", ").append(column.name);
  return {
      "report", "Print a table of the results, beside the 2023 paper's",
      "dominomax report -o report.html",
      with_model_options({{"DIR", "", "Where the results are (dominomax-runs)"},
                          directory_option(),
                          {"--format", "FORMAT",
                           "md, csv, latex, bfile or html (by the extension of -o, or else md)"},
                          {"--shape", "SHAPE", "Only diamond, square or triangle"},
                          sizes_option(),
                          known_option(),
                          check_time_option(),
                          {"--columns", "A,B,...", names},
                          {"--caption", "TEXT", "The table's caption, as plain text"},
                          {"--caption-latex", "TEXT", "A caption that reaches LaTeX as it is"},
                          {"--label", "NAME", "The LaTeX table's label (tab:dominomax)"},
                          {"-o,--output", "FILE", "Where to write (standard output)"}}),
      report};
}

}  // namespace dominomax
