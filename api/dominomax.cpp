#include "api/dominomax/dominomax.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "common/clock.hpp"
#include "common/formats/board_file.hpp"
#include "partition/ranks/machine.hpp"
#include "partition/run.hpp"
#include "partition/storage/scratch.hpp"

namespace dominomax {
namespace {

using Method = std::pair<ProofKind, ProofMethod>;
constexpr std::array kMethods{Method{ProofKind::kArea, ProofMethod::kArea},
                              Method{ProofKind::kPrices, ProofMethod::kPrices},
                              Method{ProofKind::kOutline, ProofMethod::kOutline},
                              Method{ProofKind::kSweep, ProofMethod::kSweep}};
static_assert(kMethods.size() == kProofKinds.size());

struct Collector : Observer {
  void result(const Result& result) override {
    for (const Domino& d : result.packing) solution.dominoes.push_back({d.row, d.col, !d.flat()});
    solution.upper = result.upper;
    solution.proven = result.status == Status::kProven;
    solution.proof = std::ranges::find(kMethods, result.certificate.kind, &Method::first)->second;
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
  plan.policy.save = !options.directory.empty();
  plan.directory = plan.policy.save ? Path(options.directory) : scratch.emplace().path();
  plan.policy.seed = options.seed;

  const ContainerLimits limits = container_limits();
  const WorkerSettings settings{options.threads > 0 ? options.threads : default_threads({}, limits),
                                default_memory({}, limits)};
  plan.settings = {{"seed", std::to_string(options.seed)},
                   {"threads", std::to_string(settings.threads)}};
  Transport alone;
  Mailbox mailbox(alone);
  Collector collector;
  const std::optional<double> limit = options.time_limit_seconds;
  lead([&] { return plan; }, mailbox, settings, collector,
       [&] { return limit && clock.seconds() >= *limit ? Stop::kTimeLimit : Stop::kNo; });
  return std::move(collector.solution);
} catch (const InputError& error) {
  throw std::invalid_argument(error.what());
}

}  // namespace

const char* proof_name(ProofMethod method) {
  return proof_name(std::ranges::find(kMethods, method, &Method::second)->first).data();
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
