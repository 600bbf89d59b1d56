#include <algorithm>
#include <utility>

#include "partition/work/work.hpp"
#include "search/sweep/probe.hpp"
#include "search/sweep/race.hpp"

namespace dominomax {
namespace {

struct Candidate {
  Order order;
  Grid grid;
  Prices prices;
};

/// The different orders that are worth a trial. The likeliest is first.
std::vector<Candidate> candidates_for(const OrderRequest& request, const Pricing& pricing) {
  const Grid first = pricing.grid();
  const Prices prices = pricing.prices(first);
  std::vector<Order> orders{pricing.order, Order::kRows, Order::kDiagonals};
  const auto swaps_rows = [](const Symmetry& motion) { return motion.transpose; };
  if (std::ranges::none_of(symmetries_of(pricing.placements), swaps_rows))
    orders.push_back(Order::kAcross);
  if (request.given) orders = {*request.given};

  std::vector<Candidate> all;
  for (const Order order : orders) {
    Grid grid(pricing.placements, order);
    const auto is_same = [&](const Candidate& other) { return other.grid == grid; };
    if (!all.empty() && (grid.span() > kMaxSpan || std::ranges::any_of(all, is_same))) continue;
    Prices renumbered = prices.renumbered(first, grid);
    all.push_back({order, std::move(grid), std::move(renumbered)});
  }
  return all;
}

OrderOutcome by_trials(const std::vector<Candidate>& candidates, const OrderRequest& request,
                       const TaskContext& context) {
  std::size_t best = 0;
  if (candidates.size() > 1) {
    const int target =
        request.counting
            ? request.target
            : std::max(request.target, std::min(request.upper, candidates[0].prices.upper_bound() -
                                                                   tuning::kTrialSlack));
    std::vector<Course> courses;
    courses.reserve(candidates.size());
    for (const auto& [order, grid, prices] : candidates)
      courses.emplace_back(grid, prices, target,
                           Rules{.mirror = !request.counting, .dominance = !request.counting});
    best = cheapest_course(courses, states_within(courses.back(), context.free_memory()),
                           context.stop());
  }
  return {candidates[best].order, candidates[best].prices.values()};
}

/// The winner's windows stay with this rank.
OrderOutcome by_race(const std::vector<Candidate>& candidates, const OrderRequest& request,
                     const TaskContext& context) {
  context.cache.surveyor.reset();
  const std::size_t window_memory = context.settings.window_memory();
  std::vector<std::unique_ptr<Surveyor>> orders;
  orders.reserve(candidates.size());
  for (const auto& [order, grid, prices] : candidates)
    orders.push_back(std::make_unique<Surveyor>(grid, prices, window_memory / candidates.size()));

  const auto& [order, grid, prices] = candidates.back();
  const int target = std::max(request.target, lowest_target(prices));
  const std::size_t max_states = states_within(Course(grid, prices, prices.upper_bound(), {}),
                                               context.settings.search_memory() - window_memory);
  RaceResult result = race(orders, target, request.counting, max_states, context.stop());
  context.report.costs.states = result.states;
  context.cache.surveyor = std::move(orders[result.winner]);
  context.cache.surveyor->set_memory(window_memory);
  const Candidate& winner = candidates[result.winner];
  return {winner.order, winner.prices.values(), result.bound, std::move(result.packing)};
}

}  // namespace

std::optional<OrderOutcome> run(const OrderRequest& request, const TaskContext& context) {
  const std::vector<Candidate> candidates = candidates_for(request, context.pricing());
  OrderOutcome outcome = request.survey && Surveyor::suits(candidates.front().grid)
                             ? by_race(candidates, request, context)
                             : by_trials(candidates, request, context);
  return context.control.stop && !request.given ? std::nullopt : std::optional(std::move(outcome));
}

}  // namespace dominomax
