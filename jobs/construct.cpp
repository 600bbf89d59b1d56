#include "common/formats/board_file.hpp"
#include "common/paper/claims.hpp"
#include "jobs/board_options.hpp"
#include "jobs/output.hpp"
#include "jobs/values.hpp"

namespace dominomax {
namespace {

int construct(const Arguments& arguments) {
  const int n = parse_int("size", required(arguments, "N"), 0, paper::kMaxSize);
  const Problem problem = Problem::of_size(shape_of(arguments), n);
  const Packing packing = paper_packing(problem);
  verify(problem.board, packing);
  print(board_text(problem.board, packing));
  return kExitDone;
}

}  // namespace

Command construct_command() {
  return {"construct",
          "Print the paper's packing as a board file",
          "dominomax construct 10 > d10.txt",
          {{"N", "", "The size"}, shape_option()},
          construct};
}

}  // namespace dominomax
