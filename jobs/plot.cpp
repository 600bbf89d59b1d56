#include <fmt/format.h>

#include <array>

#include "common/error.hpp"
#include "jobs/figures/plots.hpp"
#include "jobs/output.hpp"
#include "jobs/saved.hpp"
#include "jobs/values.hpp"

namespace dominomax {
namespace {

int plot(const Arguments& arguments) {
  const std::string name = arguments.get("--view", "difference");
  const auto chart_of = choose<decltype(&plots::time)>("--view", name,
                                                       {{"difference", plots::difference},
                                                        {"density", plots::density},
                                                        {"time", plots::time},
                                                        {"ratio", plots::ratio},
                                                        {"population", plots::population}});
  const PictureWriter write = writer_for(arguments.get("--output"));
  std::vector<Result> diamonds = saved_results(arguments);
  std::erase_if(diamonds,
                [](const Result& result) { return result.problem.shape != Shape::kDiamond; });
  if (diamonds.empty())
    throw InputError(fmt::format("plot shows diamonds, and there are none in {}",
                                 run_directory(arguments).string()));
  Picture picture = chart_of(diamonds).picture();
  if (picture.texts.empty())
    throw InputError(fmt::format("--view {}: it shows none of these diamonds", name));
  picture.title = fmt::format("Diamonds: {}", name);
  print_to(arguments.get("--output"), write(picture));
  return kExitDone;
}

}  // namespace

Command plot_command() {
  return {"plot",
          "Chart the results for diamonds against n",
          "dominomax plot -o maxima.svg",
          {{"DIR", "", "Where the results are (dominomax-runs)"},
           directory_option(),
           sizes_option(),
           {"--view", "VIEW", "difference (the default), density, time, ratio or population"},
           {"-o,--output", "FILE", "X.svg, X.pdf, or X.tex for TikZ (SVG on standard output)"}},
          plot};
}

}  // namespace dominomax
