#include <algorithm>

#include "partition/work/work.hpp"
#include "search/sweep/probe.hpp"

namespace dominomax {

std::optional<OrderOutcome> run(const OrderRequest& request, const TaskContext& context) {
  const Pricing& pricing = context.pricing();
  const Grid first = pricing.grid();
  const Prices prices = pricing.prices(first);
  if (request.given)
    return OrderOutcome{
        *request.given,
        prices.renumbered(first, Grid(pricing.placements, *request.given)).values()};

  std::vector<Order> orders;
  std::vector<Course> courses;
  for (const Order order : {pricing.order, Order::kRows, Order::kDiagonals, Order::kAcross}) {
    const Grid grid(pricing.placements, order);
    const auto is_same = [&](const Course& course) {
      return course.grid().strides() == grid.strides();
    };
    if (grid.span() > kMaxSpan || std::ranges::any_of(courses, is_same)) continue;
    orders.push_back(order);
    courses.emplace_back(grid, prices.renumbered(first, grid), request.target,
                         Rules{.mirror = !request.counting, .dominance = !request.counting});
  }
  const std::size_t max_states = states_within(courses.back(), context.settings.search_memory());
  const std::size_t best = cheapest_course(courses, max_states, context.stop());
  if (context.control.stop) return std::nullopt;
  return OrderOutcome{orders[best], courses[best].prices().values()};
}

}  // namespace dominomax
