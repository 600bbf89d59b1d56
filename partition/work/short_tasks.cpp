#include <optional>
#include <vector>

#include "common/geometry/motions.hpp"
#include "diamond/specialist.hpp"
#include "formulas/one_board.hpp"
#include "partition/work/work.hpp"
#include "search/prices/colouring.hpp"
#include "search/prices/root_prices.hpp"
#include "search/trials/race.hpp"

namespace dominomax {

// The tasks that one rank does alone, and that have no checkpoints.

std::optional<PriceOutcome> run(const PriceRequest& request, const TaskContext& context) {
  const Grid grid = context.grid();
  const RootPrices found =
      root_prices(context.instance(), grid, context.meter, request.lower, request.care);
  // Prices never get worse, or a bound would rise.
  const Prices before = context.pricing().prices(grid);
  const Priced priced =
      found.cheapest || request.care == Care::kWorking ? Priced::kFully : Priced::kRoughly;
  const Prices& best = found.prices.total() < before.total() ? found.prices : before;
  PriceOutcome outcome{best.values(), context.control.stop ? Priced::kNot : priced};
  if (request.colours && outcome.priced == Priced::kFully && best.upper_bound() > request.lower)
    outcome.colouring = find_colouring(grid, best);
  if (outcome.colouring) context.require_above_known(outcome.colouring->target, "a colouring");
  return outcome;
}

// The winner's windows stay with this rank.
std::optional<OrderOutcome> run(const OrderRequest& request, const TaskContext& context) {
  context.cache.windows.reset();
  const RaceSettings settings{request.given,
                              request.target,
                              request.counting,
                              request.finder_seed,
                              context.free_memory() - context.window_memory(),
                              context.window_memory()};
  RaceResult result = race(context.instance(), context.pricing().order,
                           context.pricing().prices(context.grid()), settings, context.meter);
  if (context.control.stop && !request.given) return std::nullopt;
  context.cache.windows = std::move(result.windows);
  return OrderOutcome{result.order, context.cache.windows->prices().values(), result.bound,
                      context.packing(result.packing)};
}

std::optional<FindOutcome> run(const FindRequest& request, const TaskContext& context) {
  Windows& windows = context.windows();
  const Selection found =
      find_packing(context.instance(), windows, request, context.free_memory(), context.meter);
  return FindOutcome{context.packing(found), context.control.stop};
}

std::optional<PeelOutcome> run(const PeelRequest& request, const TaskContext& context) {
  context.cache.windows.reset();
  const RoundSettings settings{context.free_memory(),
                               [&](double share) { context.control.share = share; }};
  std::optional<RoundResult> round =
      peel(context.pricing().placements, request.peeling, settings, context.meter);
  if (!round) return std::nullopt;
  if (round->peeling.refuted) context.require_above_known(round->bound + 1, "peeling");
  return PeelOutcome{std::move(round->peeling), round->bound};
}

std::optional<RingOutcome> run(const RingRequest& request, const TaskContext& context) {
  Problem problem = request.board.problem();
  problem.model = request.model;
  formulas::RingResult result = formulas::try_ring(
      problem, request.attempt, request.lower, request.upper, context.free_memory(), context.meter);
  RingOutcome outcome{{}, {}, result.is_last, context.control.stop};
  if (result.ring) {
    outcome.proof = {floor_of(result.bound, request.factor), std::move(*result.ring)};
    context.require_above_known(outcome.proof->bound + 1, "a ring");
  }
  std::ranges::sort(result.packing);
  if (problem.model.worth_of(with_images(problem, result.packing)) > request.lower)
    std::ranges::set_intersection(result.packing, context.pricing().placements,
                                  std::back_inserter(outcome.packing));
  return outcome;
}

std::optional<PatchOutcome> run(const PatchRequest& request, const TaskContext& context) {
  const Grid grid = context.grid();
  const Prices prices = context.pricing().prices(grid);
  PatchworkResult result = patchwork(
      Network::of(context.instance(), grid, prices),
      {prices.slack(request.target), false, context.free_memory(), request.most_work, request.seed},
      context.meter);
  using enum PatchworkResult::End;
  if (result.end == kStopped) return std::nullopt;
  if (result.end == kTooLarge) return PatchOutcome{};
  if (result.end == kRefuted) {
    context.require_above_known(request.target, "a patchwork");
    return PatchOutcome{Patching{request.target, result.largest, std::move(result.joins)}, {}};
  }
  for (int& item : result.items) item = grid.number(grid.placements()[item]);
  return PatchOutcome{{}, context.packing(result.items)};
}

}  // namespace dominomax
