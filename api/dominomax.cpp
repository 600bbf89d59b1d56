#include "api/dominomax/dominomax.hpp"

#include "api/running.hpp"
#include "common/formats/board_file.hpp"
#include "diamond/paper/any_size.hpp"

namespace dominomax {
namespace {

Solution settle(const std::function<Problem()>& make_problem, const SolveOptions& given) {
  const pieces::Options options{given.threads, given.time_limit_seconds, given.seed,
                                given.directory};
  const Result result = for_caller([&] { return Call(options).run(make_problem(), {}, false); });
  Solution solution{
      {}, result.upper, result.status == Status::kProven, method_of(result.certificate.kind)};
  for (const Placement& d : result.packing) solution.dominoes.push_back({d.row, d.col, !d.flat()});
  return solution;
}

}  // namespace

Solution solve_diamond(int n, const SolveOptions& options) {
  return settle([&] { return Problem::diamond(checked_side(n)); }, options);
}

Solution solve_rectangle(int rows, int cols, const SolveOptions& options) {
  return settle([&] { return Problem::rectangle(checked_side(rows), checked_side(cols)); },
                options);
}

Solution solve_board(const std::string& text, const SolveOptions& options) {
  return settle(
      [&] {
        return Problem::custom("board",
                               parse_board(text, "board", {.reader = Reader::kLibrary}).board);
      },
      options);
}

std::string diamond_maximum(const std::string& n) {
  const std::optional<Big> size = parse_big(n);
  if (!size) throw std::invalid_argument("a diamond's size is a whole number, from 0 on");
  return quoted_maximum(Shape::kDiamond, *size).str();
}

}  // namespace dominomax
