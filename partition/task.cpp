#include "partition/task.hpp"

#include <algorithm>
#include <utility>

#include "common/clock.hpp"
#include "partition/sweep_task.hpp"
#include "search/finders/finder.hpp"
#include "search/parts/patchwork.hpp"
#include "search/prices/root_prices.hpp"
#include "search/sweep/probe.hpp"
#include "search/sweep/symmetric.hpp"

namespace dominomax {
namespace {

using Outcome = Report::Outcome;

void run(const PriceTask& task, const TaskContext& context, Report& report) {
  const Grid grid = context.lease.pricing.grid();
  const RoughPrices found = task.rough
                                ? rough_prices(grid, task.lower, context.stop())
                                : RoughPrices{root_prices(grid, task.lower, context.stop()), true};
  // Prices never get worse, or a bound would rise.
  const Prices before = context.lease.pricing.prices(grid);
  report.order = context.lease.pricing.order;
  report.prices = (found.prices.total() < before.total() ? found.prices : before).values();
  report.priced = found.cheapest ? Priced::kFully : Priced::kRoughly;
  if (!context.control.stop) return;
  report.outcome = Outcome::kRecalled;
  report.priced = Priced::kNot;
}

void run(const OrderTask& task, const TaskContext& context, Report& report) {
  const Pricing& pricing = context.lease.pricing;
  const Grid first = pricing.grid();
  const Prices prices = pricing.prices(first);
  std::vector<Order> orders;
  std::vector<Course> courses;
  for (const Order order : {pricing.order, Order::kRows, Order::kDiagonals, Order::kAcross}) {
    const Grid grid(pricing.dominoes, order);
    const auto same = [&](const Course& course) {
      return course.grid().strides() == grid.strides();
    };
    if (std::ranges::any_of(courses, same)) continue;
    orders.push_back(order);
    courses.emplace_back(grid, prices.renumbered(first, grid), task.target,
                         Rules{.mirror = !task.counting, .dominance = !task.counting});
  }
  const std::size_t best = cheapest_course(
      courses, states_within(courses.back(), context.settings.search_memory()), context.stop());
  report.order = orders[best];
  report.prices = courses[best].prices().values();
  report.priced = Priced::kInOrder;
  if (context.control.stop) report.outcome = Outcome::kRecalled;
}

void run(const FindTask& task, const TaskContext& context, Report& report) {
  constexpr std::size_t kBytesPerState = 256;
  const FinderSettings finder{task.incumbent,
                              task.upper,
                              task.attempt,
                              task.seed,
                              task.aim,
                              task.smaller,
                              context.settings.search_memory() / kBytesPerState};
  report.packing = find_packing(context.lease.pricing.dominoes, finder, context.stop());
  if (context.control.stop) report.outcome = Outcome::kRecalled;
}

void run(const PeelTask& task, const TaskContext& context, Report& report) {
  const RoundSettings settings{context.settings.search_memory(),
                               [&](double share) { context.control.share = share; }};
  std::optional<RoundResult> round = peel(context.lease.pricing.dominoes, task.peeling,
                                          task.peeling.next_rim(), settings, context.stop());
  report.outcome = round ? Outcome::kComplete : Outcome::kRecalled;
  if (!round) return;
  report.peeling = std::move(round->peeling);
  report.bound = round->bound;
}

void run(const PatchTask& task, const TaskContext& context, Report& report) {
  using End = PatchworkResult::End;
  const Grid grid = context.lease.pricing.grid();
  const Prices prices = context.lease.pricing.prices(grid);
  const Network network = Network::of(grid, prices);
  const auto attempt = [&](int target, std::int64_t most_work) {
    PatchworkResult result =
        patchwork(network,
                  {prices.slack(target), task.counting, context.settings.search_memory(), most_work,
                   task.seed, task.joining},
                  context.stop());
    if (result.end == End::kRefuted)
      report.patching = {target, result.largest, std::move(result.joins)};
    const std::vector<Domino> dominoes = grid.dominoes();
    for (const int item : result.items) report.packing.push_back(dominoes[item]);
    return result;
  };
  const PatchworkResult result = attempt(task.target, task.most_work);
  if (result.end == End::kTooLarge) report.outcome = Outcome::kTooLarge;
  if (result.end == End::kStopped) report.outcome = Outcome::kRecalled;
  report.count = result.count;

  // On a narrow board the cost hardly grows with the slack, and the targets between can be skipped:
  // a patchwork that finds a packing finds a best one.
  constexpr std::int64_t kLeapFactor = 2;
  if (result.end != End::kRefuted || !task.leap_to) return;
  const std::int64_t most_work = kLeapFactor * result.work;
  if (attempt(*task.leap_to, most_work).end == End::kFound &&
      std::ssize(report.packing) + 1 < task.target)
    attempt(static_cast<int>(report.packing.size()) + 1, most_work);
}

void run(const SymmetryTask& task, const TaskContext& context, Report& report) {
  const std::optional<Big> count = count_kept(
      context.lease.pricing.dominoes, task.maximum, task.motion,
      {context.settings.search_memory(), task.seed, task.order, task.joining, task.rules},
      context.stop());

  report.count = count.value_or(Big());
  if (!count) report.outcome = context.control.stop ? Outcome::kRecalled : Outcome::kTooLarge;
}

void run(const SweepTask& task, const TaskContext& context, Report& report) {
  run_sweep(task, context, report);
}

}  // namespace

Report run_task(const TaskContext& context) {
  const Stopwatch watch;
  Report report;
  const auto fail = [&](const char* cause) {
    report.outcome = Outcome::kFailed;
    report.error = cause;
    context.team.leave();
  };
  try {
    std::visit([&](const auto& task) { run(task, context, report); }, context.lease.task);
    context.team.any(false);  // A member that fails must find the others still listening.
  } catch (const TeamBroken&) {
    report.outcome = Outcome::kRecalled;
  } catch (const std::bad_alloc&) {
    fail("out of memory; give a lower --memory");
  } catch (const std::exception& error) {
    fail(error.what());
  }
  report.costs.seconds = watch.seconds();
  report.costs.core_seconds = report.costs.seconds * context.settings.threads;
  report.costs.team_seconds = context.team.seconds();
  report.costs.bytes_sent = static_cast<std::int64_t>(context.team.bytes_sent());
  return report;
}

}  // namespace dominomax
