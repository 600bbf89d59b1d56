#include "jobs/saved.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "common/error.hpp"
#include "common/escape.hpp"
#include "common/formats/result_file.hpp"
#include "diamond/paper/paper.hpp"
#include "jobs/board_options.hpp"
#include "jobs/output.hpp"
#include "jobs/values.hpp"
#include "partition/storage/store.hpp"

namespace dominomax {
namespace {

/// A count's file is held against the checkpoint, where there is one.
void add_count(SavedResult& saved) {
  const Path directory = saved.file.parent_path();
  if (!std::filesystem::exists(directory / kCountFile)) return;
  const std::optional<Ledger> ledger = Checkpoints::read(directory, &saved.result.problem).ledger;
  const std::optional<Count> kept = ledger ? ledger->count() : std::nullopt;
  std::optional<Count>& count = saved.result.count;
  try {
    count = read_count(directory, saved.result);
    if (count && kept && !count->agrees_with(*kept))
      throw InputError(fmt::format("{} is damaged", (directory / kCountFile).string()));
  } catch (const InputError& error) {
    if (!kept) throw InputError(fmt::format("{}. Run count again, to mend it", error.what()));
    print_log(fmt::format("warning: {}. The checkpoint's count is shown; count mends the file\n",
                          error.what()));
    count = kept;
    saved.count_is_whole = false;
  }
}

std::vector<std::filesystem::file_time_type> times_of(const Path& file) {
  std::error_code missing;
  return {std::filesystem::last_write_time(file, missing),
          std::filesystem::last_write_time(file.parent_path() / kCountFile, missing)};
}

const Problem& problem_of(const SavedResult& saved) { return saved.result.problem; }

/// A file that has been edited gives two boards of one name.
void tell_apart(std::vector<SavedResult>& results) {
  std::multiset<std::string> titles;
  for (const SavedResult& saved : results) titles.insert(problem_of(saved).title());
  for (SavedResult& saved : results) {
    Problem& problem = saved.result.problem;
    if (titles.count(problem.title()) > 1) problem.name += fmt::format(" ({})", board_key(problem));
  }
}

}  // namespace

Option directory_option() { return {"--dir", "DIR", "The run's directory (dominomax-runs)"}; }
Option sizes_option() { return {"--sizes", "SIZES", "Only these, such as 1..50"}; }

std::optional<SavedResult> SavedResult::at(const Path& path) {
  Path file = std::filesystem::is_directory(path) ? path / kResultFile : path;
  auto written = times_of(file);
  std::optional<Result> result = read_if_result(file);
  if (!result) return std::nullopt;
  return SavedResult{std::move(file), std::move(written), std::move(*result)};
}

bool SavedResult::is_current() const { return written == times_of(file); }

std::optional<NamedBoard> NamedBoard::of(const std::string& name, const Arguments& arguments) try {
  std::error_code ignored;
  if (name == "-" || std::filesystem::exists(name, ignored)) return std::nullopt;
  const std::string last = Path(name).filename();
  const std::vector<int> sizes = parse_sizes(last, paper::kMaxSize);
  if (sizes.size() != 1) return std::nullopt;
  return NamedBoard{
      shape_named(last).value_or(shape_of(arguments)), sizes.front(),
      last == name ? Path(arguments.get("--dir", kDefaultDirectory)) : Path(name).parent_path()};
} catch (const InputError&) {
  return std::nullopt;
}

std::string NamedBoard::name() const { return fmt::format("{}-{}", shape_name(shape), n); }

std::string NamedBoard::missing(const ModelFilter& filter) const {
  return fmt::format("there is no such result in {0}. To make it: dominomax solve {1}{2} --dir {0}",
                     escape_shell(run.string()), name(), filter.flags());
}

std::optional<SavedResult> saved_for(const Path& run, const std::string& board,
                                     const ModelFilter& filter) {
  std::error_code ignored;
  if (const Path own = run / filter.model().qualified(board) / kResultFile;
      std::filesystem::exists(own, ignored))
    return SavedResult::at(own);
  std::multimap<std::string, SavedResult> found;
  for (const auto& entry : std::filesystem::directory_iterator(run, ignored)) {
    if (!entry.path().filename().string().starts_with(board + '-') ||
        !std::filesystem::exists(entry.path() / kResultFile, ignored))
      continue;
    SavedResult saved = SavedResult::at(entry.path()).value();
    if (const Model model = problem_of(saved).model; filter.allows(model))
      found.emplace(ModelFilter(model).flags(), std::move(saved));
  }
  if (found.size() > 1) {
    std::string ways;
    for (const auto& entry : found) ways.append(ways.empty() ? "" : ", or").append(entry.first);
    throw InputError(
        fmt::format("{} has several results for that board. Choose with{}", run.string(), ways));
  }
  return found.empty() ? std::nullopt : std::optional(std::move(found.begin()->second));
}

Path run_directory(const Arguments& arguments, const ModelFilter& filter) {
  const std::optional<std::string> name = arguments.get("DIR");
  if (!name) return arguments.get("--dir", kDefaultDirectory);
  if (const auto board = NamedBoard::of(*name, arguments))
    return board->run / filter.model().qualified(board->name());
  if (arguments.has("--dir")) throw InputError("give the directory once: as DIR, or as --dir");
  return *name;
}

std::vector<SavedResult> saved_results(const Arguments& arguments, const ModelFilter& filter,
                                       bool with_counts) {
  const Path directory = run_directory(arguments, filter);
  const std::optional<std::string> chosen = arguments.get("--sizes");
  const std::vector<int> sizes =
      chosen ? parse_sizes(*chosen, paper::kMaxSize) : std::vector<int>{};
  const bool one_shape = arguments.has("--shape") || shape_named(chosen.value_or(""));
  const Shape shape = shape_of(arguments);

  std::vector<SavedResult> results;
  for (const Path& file : std::filesystem::exists(directory) ? files_named(directory, kResultFile)
                                                             : std::vector<Path>{}) {
    SavedResult saved{file, times_of(file), read_result(file)};
    const Problem& problem = problem_of(saved);
    if (!filter.allows(problem.model) || (one_shape && problem.shape != shape) ||
        (chosen && (!problem.has_size() || std::ranges::count(sizes, problem.n) == 0)))
      continue;
    if (with_counts) add_count(saved);
    results.push_back(std::move(saved));
  }
  std::vector<Big> missing;
  for (const int n : sizes) {
    if (std::ranges::none_of(results,
                             [n](const SavedResult& saved) { return problem_of(saved).n == n; }))
      missing.emplace_back(n);
  }
  const std::string way_on =
      fmt::format("dominomax solve {}{}{} --dir {}", chosen ? as_ranges(missing) : "SIZES",
                  shape == Shape::kDiamond ? "" : fmt::format(" --shape {}", shape_name(shape)),
                  filter.flags(), escape_shell(directory.string()));
  if (results.empty())
    throw InputError(fmt::format(
        "there are no such results in {}. To make them: {}{}", directory.string(), way_on,
        filter.model().is_usual() ? ". Or add --known, to quote what is known" : ""));
  if (!missing.empty())
    print_log(fmt::format("warning: sizes {} have no result, and are left out. To make them: {}\n",
                          as_ranges(missing), way_on));

  std::ranges::stable_sort(results, {}, [](const SavedResult& saved) {
    const Result& result = saved.result;
    return std::tuple(board_key(result.problem), std::int64_t{result.upper} - result.lower(),
                      !result.count, result.certificate.kind);
  });
  std::ranges::stable_sort(results, listed_before, problem_of);
  const auto is_same = [](const Problem& a, const Problem& b) {
    return !listed_before(a, b) && a.board == b.board && a.model == b.model;
  };
  results.erase(std::ranges::unique(results, is_same, problem_of).begin(), results.end());
  tell_apart(results);
  return results;
}

}  // namespace dominomax
