#include <tbb/task_arena.h>

#include <atomic>
#include <boost/scope_exit.hpp>
#include <future>
#include <utility>

#include "common/invariant.hpp"
#include "partition/work/pausing.hpp"
#include "partition/work/work.hpp"

namespace dominomax {
namespace {

PatchOutcome patch(const PatchRequest& request, const Pricing& pricing, std::size_t memory,
                   const ShouldStop& stop) {
  const Grid grid = pricing.grid();
  const Prices prices = pricing.prices(grid);
  const Network network = Network::of(grid, prices);
  const std::vector<Placement> placements = grid.placements();
  PatchOutcome outcome;
  const auto attempt = [&](int target, std::int64_t most_work) {
    PatchworkResult result = patchwork(
        network, {prices.slack(target), false, memory, most_work, request.seed, request.joining},
        stop);
    if (result.end == PatchworkResult::End::kRefuted)
      outcome.refutation = {target, result.largest, std::move(result.joins)};
    for (const int item : result.items) outcome.packing.push_back(placements[item]);
    return result;
  };
  const PatchworkResult first = attempt(request.target, request.most_work);
  outcome.too_large = first.end == PatchworkResult::End::kTooLarge;
  if (first.end != PatchworkResult::End::kRefuted || !request.leap_to) return outcome;

  // On a narrow board the cost hardly grows with the slack, and the targets between can be skipped:
  // a patchwork that finds a packing finds a best one.
  const std::int64_t most_work = tuning::kLeapFactor * first.work;
  const bool found = attempt(*request.leap_to, most_work).end == PatchworkResult::End::kFound;
  const int one_more = static_cast<int>(outcome.packing.size()) + 1;
  if (found && one_more < request.target) attempt(one_more, most_work);
  return outcome;
}

PatchOutcome count(const PatchRequest& request, const TaskContext& context) {
  const Grid grid = context.pricing().grid();
  const Prices prices = context.pricing().prices(grid);
  PatchworkSettings settings{prices.slack(request.target),
                             true,
                             context.free_memory(),
                             request.most_work,
                             request.seed,
                             request.joining};
  prepare_to_pause(request.pausing, context, settings);
  PatchworkResult result =
      patchwork(Network::of(grid, prices), std::move(settings), stop_on_discard(context));

  using End = PatchworkResult::End;
  invariant(result.end != End::kRefuted, "a patchwork refutes no packing that exists");
  PatchOutcome outcome;
  outcome.too_large = result.end == End::kTooLarge;
  if (result.end == End::kPaused) outcome.paused = save_paused(result.paused, context);
  if (result.end == End::kFound)
    outcome.counted = {std::move(result.count),
                       prices.in_row_order(grid),
                       {request.target, result.largest, std::move(result.joins)}};
  return outcome;
}

/// Runs finders on all threads but the patchwork's. Whichever settles the target stops the other.
PatchOutcome patch_beside_finders(const PatchRequest& request, const TaskContext& context) {
  const std::size_t finder_memory = context.free_memory() / tuning::kFinderMemoryOdds;
  std::atomic<bool> over = false;
  const ShouldStop stop = [&, recalled = context.stop()] { return over || recalled(); };
  FindRequest finding = *request.beside;
  std::future<void> finders = std::async(std::launch::async, [&] {
    tbb::task_arena(context.settings.threads - 1).execute([&] {
      while (!stop()) {
        finding.incumbent =
            find_packing(context.pricing().placements, finding, finder_memory, stop);
        finding.attempt += stop() ? 0 : 1;
        if (std::ssize(finding.incumbent) >= request.target) over = true;
      }
    });
  });
  BOOST_SCOPE_EXIT_ALL(&over) { over = true; };
  PatchOutcome outcome =
      patch(request, context.pricing(), context.free_memory() - finder_memory, stop);
  over = true;
  finders.get();
  outcome.finder_attempts = finding.attempt - request.beside->attempt;
  if (finding.incumbent.size() > outcome.packing.size())
    outcome.packing = std::move(finding.incumbent);
  return outcome;
}

}  // namespace

std::optional<PatchOutcome> run(const PatchRequest& request, const TaskContext& context) {
  if (request.counting) return count(request, context);
  if (request.beside && context.settings.threads > 1) return patch_beside_finders(request, context);
  return patch(request, context.pricing(), context.free_memory(), context.stop());
}

}  // namespace dominomax
