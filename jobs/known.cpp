#include "jobs/known.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "common/error.hpp"
#include "common/formats/result_file.hpp"
#include "diamond/paper/any_size.hpp"
#include "figures/rectangles.hpp"
#include "formulas/files.hpp"
#include "jobs/board_options.hpp"
#include "jobs/checked.hpp"
#include "jobs/output.hpp"
#include "jobs/process.hpp"
#include "jobs/saved.hpp"
#include "jobs/values.hpp"

namespace dominomax {
namespace {

constexpr std::size_t kMostTableBytes = std::size_t{1} << 20U;

/// The lines of a CSV that start with `lead`, and go on with whole numbers, by the first of those.
/// Each has `width` more.
std::map<Big, std::vector<Big>> read_numbers(const Path& path, std::size_t width,
                                             const std::string& lead = "") {
  std::string text = read_file(path, kMostTableBytes);
  std::ranges::replace(text, ',', ' ');
  std::map<Big, std::vector<Big>> rows;
  std::istringstream lines(text);
  std::string line;
  for (std::getline(lines, line); std::getline(lines, line);) {
    if (line.empty() || !line.starts_with(lead)) continue;
    std::vector<Big> row;
    std::istringstream words(line.substr(lead.size()));
    const auto damage = [&] {
      return std::runtime_error(fmt::format("{} is damaged, at '{}'", path.string(), line));
    };
    for (std::string word; words >> word;) {
      const std::optional<Big> number = parse_big(word);
      if (!number) throw damage();
      row.push_back(*number);
    }
    if (row.size() != width + 1) throw damage();
    rows[row.front()].assign(row.begin() + 1, row.end());
  }
  return rows;
}

std::vector<Finding> known_dominoes(Shape shape, const std::vector<Big>& sizes) {
  const bool has_results = shape == Shape::kDiamond && sizes.front() <= Big{kMaxSide};
  const Path results = has_results ? installed_results() : Path();
  std::map<Big, std::vector<Big>> counts;
  if (has_results) counts = read_numbers(results / "counts.csv", 3);
  std::vector<Finding> all;
  for (const Big& n : sizes) {
    if (!has_results || n > Big{kMaxSide}) {
      all.push_back(Finding::quoted(shape, {}, n, quoted_maximum(shape, n), Source::kTheorem));
      continue;
    }
    Result result =
        read_result(results / "complete" / fmt::format("diamond-{}", n.str()) / kResultFile);
    if (const auto row = counts.find(n); row != counts.end())
      result.count = Count{row->second[1].str(), row->second[2].str()};
    all.push_back(Finding::of(std::move(result), Source::kInstalled));
  }
  return all;
}

/// With no sizes, the whole table.
std::vector<Finding> known_pieces(Shape shape, const Model& model, const std::vector<Big>& sizes) {
  std::vector<Finding> all;
  for (const auto& [n, row] : read_numbers(installed_results() / "pieces/maxima.csv", 1,
                                           fmt::format("{}-{} ", shape_name(shape), model.key()))) {
    if (sizes.empty() || std::ranges::binary_search(sizes, n))
      all.push_back(Finding::quoted(shape, model, n, row.front(), Source::kTable));
  }
  constexpr int kUsualSizes = 100;
  std::vector<Big> wanted = sizes;
  for (int n = 1; sizes.empty() && n <= kUsualSizes; ++n) wanted.emplace_back(n);
  const std::optional<formulas::Evidence> evidence = installed_formula({shape, model});
  const std::vector<Finding> tabled = all;
  for (const Big& n : evidence ? wanted : std::vector<Big>()) {
    if (!evidence->settles(n) ||
        std::ranges::binary_search(tabled, n, std::less(),
                                   [](const Finding& each) { return *each.n; }))
      continue;
    const formulas::Optimum optimum = evidence->optimum(n);
    all.push_back(Finding::quoted(shape, model, n, optimum.value_or(0), Source::kFormula));
    if (!optimum) all.back().status = Status::kImpossible;
  }
  std::ranges::sort(all, {}, &Finding::n);
  return all;
}

void tell_sources(const std::vector<Finding>& findings, const std::vector<Big>& wanted) {
  std::map<Source, std::vector<Big>> sizes;
  for (const Finding& finding : findings)
    sizes[finding.source].push_back(finding.n.value_or(Big()));
  for (const auto& [source, some] : sizes)
    print_log(fmt::format("Sizes {} are quoted from the {}{}.\n", as_ranges(some),
                          source_name(source), source == Source::kInstalled ? "s" : ""));
  if (findings.size() >= wanted.size()) return;
  std::vector<Big> missing = wanted;
  std::erase_if(missing, [&](const Big& n) {
    return std::ranges::binary_search(sizes[Source::kTable], n) ||
           std::ranges::binary_search(sizes[Source::kFormula], n);
  });
  print_log(fmt::format("warning: sizes {} are not known, and are left out\n", as_ranges(missing)));
}

std::vector<Finding> known_findings(const Arguments& arguments, const ModelFilter& filter) {
  if (arguments.has("DIR") || arguments.has("--dir") || arguments.has("--time-limit"))
    throw InputError("--known reads no run, so it takes no directory and no --time-limit");
  if (arguments.has("--keep")) throw InputError("--known has no table of pieces that are kept");
  const Model& model = filter.model();
  const Shape shape = shape_of(arguments);
  std::vector<Big> sizes;
  if (model.is_usual() || arguments.has("--sizes"))
    sizes = parse_any_sizes(arguments.get("--sizes", fmt::format("0..{}", kMaxSide)));
  std::ranges::sort(sizes);
  std::vector<Finding> all =
      model.is_usual() ? known_dominoes(shape, sizes) : known_pieces(shape, model, sizes);
  if (all.empty())
    throw InputError(fmt::format(
        "no installed table has these {0}s for {1}. To make one: dominomax solve {2} --shape "
        "{0}{3}",
        shape_name(shape), model.title(), arguments.get("--sizes", "SIZES"), filter.flags()));
  tell_sources(all, sizes);
  return all;
}

}  // namespace

std::optional<formulas::Evidence> installed_formula(const formulas::Family& family) {
  return formulas::formula_in(installed_results() / "formulas", family);
}

Option known_option() {
  return {"--known", "",
          "Quote the installed results, formulas and theorem, for any --sizes, with no run"};
}

Findings findings_for(const Arguments& arguments, const ModelFilter& filter, bool with_counts) {
  if (arguments.has("--known")) return {known_findings(arguments, filter)};
  const double seconds = check_seconds(arguments);
  std::vector<SavedResult> results = saved_results(arguments, filter, with_counts);
  Findings findings{.exit_code = check_saved(results, seconds)};
  for (SavedResult& saved : results) {
    findings.all.push_back(Finding::of(std::move(saved.result)));
    findings.all.back().count_is_checked = saved.count_passed;
  }
  add_transposes(findings.all);
  return findings;
}

}  // namespace dominomax
