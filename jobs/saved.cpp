#include "jobs/saved.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/formats/result_file.hpp"
#include "jobs/board_options.hpp"
#include "jobs/values.hpp"

namespace dominomax {

Option directory_option() { return {"--dir", "DIR", "The run's directory (dominomax-runs)"}; }
Option sizes_option() { return {"--sizes", "SIZES", "Only these, such as 1..50"}; }

Path saved_path(const std::string& name, const Arguments& arguments) {
  std::error_code ignored;
  if (name == "-" || std::filesystem::exists(name, ignored)) return name;
  const std::string last = Path(name).filename();
  try {
    const std::vector<int> sizes = parse_sizes(last, kMaxSide);
    if (sizes.size() != 1) return name;
    const Path parent =
        last == name ? Path(arguments.get("--dir", kDefaultDirectory)) : Path(name).parent_path();
    return parent /
           Problem::of_size(shape_named(last).value_or(Shape::kDiamond), sizes.front()).name;
  } catch (const InputError&) {
    return name;
  }
}

Path run_directory(const Arguments& arguments) {
  const std::optional<std::string> name = arguments.get("DIR");
  if (!name) return arguments.get("--dir", kDefaultDirectory);
  Path path = saved_path(*name, arguments);
  if (path == *name && arguments.has("--dir"))
    throw InputError("give the directory once: as DIR, or as --dir");
  return path;
}

std::vector<Result> saved_results(const Arguments& arguments) {
  const Path directory = run_directory(arguments);
  const std::optional<std::string> chosen = arguments.get("--sizes");
  const std::vector<int> sizes = chosen ? parse_sizes(*chosen, kMaxSide) : std::vector<int>{};
  const bool one_shape = arguments.has("--shape") || shape_named(chosen.value_or(""));
  const Shape shape = shape_of(arguments);

  std::vector<Result> results;
  for (const Path& file : files_named(directory, kResultFile)) {
    Result result = read_result(file);
    const Problem& problem = result.problem;
    if ((one_shape && problem.shape != shape) ||
        (chosen && (!problem.has_size() || std::ranges::count(sizes, problem.n) == 0)))
      continue;
    result.count = read_count(file.parent_path(), result);
    results.push_back(std::move(result));
  }
  if (results.empty())
    throw InputError(fmt::format("there are no such results in {}", directory.string()));

  std::ranges::stable_sort(results, {}, [](const Result& result) {
    return std::tuple(result.upper - result.lower(), !result.count, result.certificate.kind);
  });
  std::ranges::stable_sort(results, listed_before, &Result::problem);
  const auto repeats = std::ranges::unique(results, [](const Result& a, const Result& b) {
    return !listed_before(a.problem, b.problem) && a.problem.board == b.problem.board;
  });
  results.erase(repeats.begin(), repeats.end());
  return results;
}

}  // namespace dominomax
