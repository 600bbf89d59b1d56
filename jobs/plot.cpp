#include <fmt/format.h>

#include <array>

#include "common/error.hpp"
#include "figures/plots.hpp"
#include "figures/rectangles.hpp"
#include "jobs/checked.hpp"
#include "jobs/known.hpp"
#include "jobs/model_options.hpp"
#include "jobs/output.hpp"
#include "jobs/saved.hpp"
#include "jobs/values.hpp"

namespace dominomax {
namespace {

/// The findings of one model, and of one shape with a size. Diamonds and the domino go first.
std::vector<Finding> one_sequence(std::vector<Finding> findings, const Arguments& arguments,
                                  const ModelFilter& filter) {
  std::erase_if(findings, [](const Finding& each) {
    return each.model.is_usual() ? each.shape != Shape::kDiamond : !each.n;
  });
  if (findings.empty())
    throw InputError(
        fmt::format("plot shows diamonds, squares with other pieces, or rectangles alone, and "
                    "there are none {}",
                    arguments.has("--known") ? "among these"
                                             : "in " + run_directory(arguments, filter).string()));
  const Model model = findings.front().model;
  const Shape shape = findings.front().shape;
  if (const Model& last = findings.back().model; !model.is_usual() && last != model)
    throw InputError(
        fmt::format("plot shows one problem, and here are both {} and {}. Choose with --piece, "
                    "--touch and the other flags of a rule",
                    model.title(), last.title()));
  std::erase_if(findings,
                [&](const Finding& each) { return each.shape != shape || each.model != model; });
  if (findings.back().n > Big{plots::kMostSize})
    throw InputError(
        fmt::format("--sizes: a chart goes up to {}. 'dominomax report --known' takes any size",
                    plots::kMostSize));
  return findings;
}

int plot(const Arguments& arguments) {
  const ModelFilter filter(arguments);
  auto [all, exit_code] = findings_for(arguments, filter, false);
  if (const std::optional<Rectangles> table = Rectangles::of(all)) {
    if (arguments.has("--view"))
      throw InputError("--view: rectangles have one view, which is a heat map");
    Picture picture = table->heat_map();
    picture.title = "Rectangles: " + all.front().model.title();
    print_to(arguments.get("--output"), writer_for(arguments.get("--output"))(picture));
    return exit_code;
  }
  const std::vector<Finding> findings = one_sequence(std::move(all), arguments, filter);
  const Finding& first = findings.front();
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
  Picture picture = chart_of(findings).picture();
  if (picture.texts.empty())
    throw InputError(fmt::format("--view {}: it shows none of these boards", name));
  picture.title =
      fmt::format("{}: {}", first.model.is_usual() ? "Diamonds" : first.model.title(), name);
  print_to(arguments.get("--output"), write(picture));
  return exit_code;
}

}  // namespace

Command plot_command() {
  return {"plot", "Chart the results against n, or rectangles as a heat map",
          "dominomax plot -o maxima.svg",
          with_model_options(
              {{"DIR", "", "Where the results are (dominomax-runs)"},
               directory_option(),
               sizes_option(),
               known_option(),
               check_time_option(),
               {"--shape", "SHAPE", "diamond (the default), or for other rules square or triangle"},
               {"--view", "VIEW",
                "difference (the default), density, ratio or population; for any piece, maximum or "
                "time"},
               {"-o,--output", "FILE",
                "X.svg, X.png, X.pdf, or X.tex for TikZ (SVG on standard output)"}}),
          plot};
}

}  // namespace dominomax
