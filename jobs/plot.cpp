#include <fmt/format.h>

#include <array>

#include "common/error.hpp"
#include "jobs/figures/plots.hpp"
#include "jobs/model_options.hpp"
#include "jobs/output.hpp"
#include "jobs/saved.hpp"
#include "jobs/values.hpp"

namespace dominomax {
namespace {

/// The results of one model, and of one shape with a size. Diamonds and the domino go first.
std::vector<Result> one_sequence(const Arguments& arguments) {
  const ModelFilter filter(arguments);
  std::vector<Result> results = saved_results(arguments, filter);
  std::erase_if(results, [](const Result& result) {
    const Problem& problem = result.problem;
    return problem.model.is_usual() ? problem.shape != Shape::kDiamond : !problem.has_size();
  });
  if (results.empty())
    throw InputError(
        fmt::format("plot shows diamonds, or squares with other pieces, and there are none in {}",
                    run_directory(arguments, filter).string()));
  const Problem first = results.front().problem;
  const Model last = results.back().problem.model;
  if (!first.model.is_usual() && !last.same_as(first.model))
    throw InputError(
        fmt::format("plot shows one problem, and here are both {} and {}. Choose with --piece, "
                    "--touch and --turns",
                    first.model.title(), last.title()));
  std::erase_if(results, [&](const Result& result) {
    return result.problem.shape != first.shape || !result.problem.model.same_as(first.model);
  });
  return results;
}

int plot(const Arguments& arguments) {
  const std::vector<Result> results = one_sequence(arguments);
  const Problem& first = results.front().problem;
  const std::string name =
      arguments.get("--view", first.model.is_usual() ? "difference" : "maximum");
  const auto chart_of = choose<decltype(&plots::time)>("--view", name,
                                                       {{"difference", plots::difference},
                                                        {"density", plots::density},
                                                        {"maximum", plots::maximum},
                                                        {"time", plots::time},
                                                        {"ratio", plots::ratio},
                                                        {"population", plots::population}});
  const PictureWriter write = writer_for(arguments.get("--output"));
  if (name != "maximum" && name != "time") require_domino(first.model, "--view " + name);
  Picture picture = chart_of(results).picture();
  if (picture.texts.empty())
    throw InputError(fmt::format("--view {}: it shows none of these boards", name));
  picture.title =
      fmt::format("{}: {}", first.model.is_usual() ? "Diamonds" : first.model.title(), name);
  print_to(arguments.get("--output"), write(picture));
  return kExitDone;
}

}  // namespace

Command plot_command() {
  return {
      "plot", "Chart the results against n", "dominomax plot -o maxima.svg",
      with_model_options(
          {{"DIR", "", "Where the results are (dominomax-runs)"},
           directory_option(),
           sizes_option(),
           {"--shape", "SHAPE", "diamond (the default), or square for other pieces"},
           {"--view", "VIEW",
            "difference (the default), density, ratio or population; for any piece, maximum or "
            "time"},
           {"-o,--output", "FILE", "X.svg, X.pdf, or X.tex for TikZ (SVG on standard output)"}}),
      plot};
}

}  // namespace dominomax
