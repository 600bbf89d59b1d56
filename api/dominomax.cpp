#include "api/dominomax/dominomax.hpp"

#include <stdexcept>
#include <utility>

#include "common/clock.hpp"
#include "common/formats/board_file.hpp"
#include "partition/ranks/machine.hpp"
#include "partition/run.hpp"
#include "partition/storage/scratch.hpp"

namespace dominomax {
namespace {

struct Collector : Observer {
  void result(const Result& result) override {
    for (const Domino& d : result.packing) solution.dominoes.push_back({d.row, d.col, !d.flat()});
    solution.upper = result.upper;
    solution.proven = result.status == Status::kProven;
    solution.proof = static_cast<ProofMethod>(result.certificate.kind);
  }
  Solution solution;
};

int checked_side(int side) {
  if (side < 0 || side > kMaxSide) throw std::invalid_argument("a side must be from 0 to 250");
  return side;
}

Solution settle(const std::function<Problem()>& make_problem, const SolveOptions& options) try {
  if (options.threads < 0) throw std::invalid_argument("the number of threads is negative");
  const Stopwatch clock;
  std::optional<Scratch> scratch;
  Plan plan;
  plan.boards.push_back({make_problem(), {}});
  plan.save = !options.directory.empty();
  plan.directory = plan.save ? Path(options.directory) : scratch.emplace().path();
  plan.seed = options.seed;

  const ContainerLimits limits = container_limits();
  const WorkerSettings settings{options.threads > 0 ? options.threads : default_threads({}, limits),
                                default_memory({}, limits)};
  plan.settings = {{"seed", std::to_string(plan.seed)},
                   {"threads", std::to_string(settings.threads)}};
  Post post;
  Collector collector;
  const std::optional<double> limit = options.time_limit_seconds;
  lead([&] { return plan; }, post, settings, collector,
       [&] { return limit && clock.seconds() >= *limit ? Stop::kTimeLimit : Stop::kNo; });
  return std::move(collector.solution);
} catch (const InputError& error) {
  throw std::invalid_argument(error.what());
}

}  // namespace

const char* proof_name(ProofMethod method) {
  return proof_name(static_cast<ProofKind>(method)).data();
}

Solution solve_diamond(int n, const SolveOptions& options) {
  return settle([&] { return Problem::diamond(checked_side(n)); }, options);
}

Solution solve_rectangle(int rows, int cols, const SolveOptions& options) {
  return settle([&] { return Problem::rectangle(checked_side(rows), checked_side(cols)); },
                options);
}

Solution solve_board(const std::string& text, const SolveOptions& options) {
  return settle([&] { return Problem::custom("board", parse_board(text, "board").board); },
                options);
}

}  // namespace dominomax
