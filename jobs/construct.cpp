#include <fmt/format.h>
#include <unistd.h>

#include "common/formats/drawing.hpp"
#include "diamond/construction.hpp"
#include "diamond/paper/disorder.hpp"
#include "diamond/paper/paper.hpp"
#include "diamond/specialist.hpp"
#include "jobs/board_options.hpp"
#include "jobs/output.hpp"
#include "jobs/values.hpp"

namespace dominomax {
namespace {

Packing disordered_packing(const Problem& problem, const std::string& name) {
  using enum paper::Disorder;
  const auto change = choose<paper::Disorder>(
      "--disorder", name,
      {{"paper", kOfClass}, {"flatten", kFlatten}, {"shrink", kShrink}, {"enlarge", kEnlarge}});
  if (problem.n > kMaxSide)
    throw InputError(fmt::format("--disorder: {} is over the limit of {}", problem.n, kMaxSide));
  const auto packing =
      problem.shape == Shape::kDiamond ? paper::disordered(problem.n, change) : std::nullopt;
  if (!packing)
    throw InputError(fmt::format("--disorder: {} does not apply to {}", name, problem.title()));
  return *packing;
}

int construct(const Arguments& arguments) {
  const std::string size = required(arguments, "N");
  const std::vector<int> sizes = parse_sizes(size, paper::kMaxSize);
  if (sizes.size() != 1) throw InputError(fmt::format("size: '{}' is more than one", size));
  if (arguments.has("--best") && arguments.has("--disorder"))
    throw InputError("--disorder changes the 2023 paper's packing, so it does not go with --best");
  if (shape_of(arguments) == Shape::kTriangle)
    throw InputError("--shape: the 2023 paper has no packing of a triangle. Use solve");
  const Problem problem = Problem::of_size(shape_of(arguments), sizes.front());
  Packing packing;
  if (const auto change = arguments.get("--disorder")) {
    packing = disordered_packing(problem, *change);
  } else {
    packing = arguments.has("--best") && problem.shape == Shape::kDiamond
                  ? best_diamond_packing(problem.n)
                  : paper_packing(problem);
  }
  verify(problem.board, packing);
  const bool wraps = is_terminal(STDOUT_FILENO) && problem.n > terminal_width(STDOUT_FILENO);
  print(wraps ? fmt::format("{} with {} dominoes is too wide for this terminal. Send it to a file, "
                            "with > board.txt\n",
                            problem.title(), packing.size())
              : board_text(problem.board, packing));
  return kExitDone;
}

}  // namespace

Command construct_command() {
  return {"construct",
          "Print the 2023 paper's packing, or a maximum one, as a board file",
          "dominomax construct 10 > d10.txt",
          {{"N", "", "The size"},
           shape_option(),
           {"--best", "", "A maximum packing, in place of the 2023 paper's"},
           {"--disorder", "CHANGE",
            "Change the 2023 paper's packing: paper (as it does), flatten, shrink or enlarge"}},
          construct};
}

}  // namespace dominomax
