#include "search/sweep/sweep.hpp"

#include <gmock/gmock.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <set>

#include "common/legality.hpp"
#include "search/kernels.hpp"
#include "search/sweep/probe.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/sweeping.hpp"
#include "tests/support/thread_team.hpp"

namespace dominomax::test {
namespace {

struct Variant {
  const char* name;
  Rules rules{};
  std::size_t max_states = std::size_t{1} << 20U;
  double effort = 1;
  int most_cells = 200;  ///< Without some rules, only small boards end.
  Room room{};
};

/// The sweep must find the maximum, and must not find one more.
void expect_exact(const Board& board, int maximum, const Grid& grid, const Prices& prices,
                  const Variant& variant, Sum& total) {
  for (int target = maximum; target <= std::min(maximum + 1, prices.upper_bound()); ++target) {
    const Course course(grid, prices, target, variant.rules);
    total.packing.reset();
    const SweepSettings settings{
        .max_states = variant.max_states, .repricing_effort = variant.effort, .room = variant.room};
    sweep_all(course, Unit::root(course), settings, total);
    follow_clues(course, variant.rules, settings, total);
    ASSERT_EQ(total.packing.has_value(), target == maximum);
    EXPECT_EQ(std::ssize(total.packing.value_or(Packing(maximum))), maximum);
    EXPECT_NO_THROW(verify(board, total.packing.value_or(Packing{})));
  }
}

class SweepVariant : public testing::TestWithParam<Variant> {};

TEST_P(SweepVariant, AgreesWithBruteForce) {
  const Variant& variant = GetParam();
  Sum total;
  for (int seed = 0, done = 0; done < kRandomBoards; ++seed) {
    const Board board = random_board(seed);
    if (board.cell_count() > variant.most_cells) continue;
    SCOPED_TRACE(seed);
    const Grid grid(board.dominoes(), seed % 5 < 2 ? Order::kDiagonals : Order::kRows);
    expect_exact(board, brute_force(board), grid, prices_for_case(grid, seed, 3), variant, total);
    ++done;
  }
  EXPECT_GT(total.states, 0);
  EXPECT_TRUE(variant.max_states > 100 || total.splits > 0);
  EXPECT_EQ(total.clues > 0, variant.room.new_shelf != nullptr);
}

INSTANTIATE_TEST_SUITE_P(
    Rules, SweepVariant,
    testing::Values(
        Variant{"All"}, Variant{.name = "NoSlack", .rules = {.slack = false}, .most_cells = 60},
        Variant{.name = "NoMerging", .rules = {.merging = false}, .most_cells = 50},
        Variant{"NoClosing", {.closing = false}}, Variant{"NoMirror", {.mirror = false}},
        Variant{"NoRepricing", {.repricing = false}}, Variant{"NoExclusion", {.exclusion = false}},
        Variant{"NoDominance", {.dominance = false}},
        Variant{.name = "ForcedRepricing", .effort = 1000},
        Variant{.name = "ForcedSplitting", .max_states = 16, .most_cells = 50},
        Variant{.name = "ForcedShelving", .effort = 30, .most_cells = 80, .room = room_for(8)}),
    [](const auto& each) { return each.param.name; });

// Optimal packings of diamonds are few, so a rule that loses some is likely to lose all.
TEST(Sweep, FindsTheMaximaOfDiamondsWithRepricingAndSplittingForced) {
  Sum total;
  for (int n = 6; n <= 14 + kRandomBoards / 12; ++n) {
    SCOPED_TRACE(n);
    const Board board = Board::diamond(n);
    const Grid grid(board.dominoes(), n % 3 == 0 ? Order::kRows : Order::kDiagonals);
    expect_exact(
        board, std::stoi(data_rows("maxima.csv")[n][1]), grid, root_prices(grid, -1, never_stop),
        {.name = "", .max_states = 600, .effort = 100, .room = n % 2 == 0 ? room_for(100) : Room{}},
        total);
  }
  EXPECT_GT(total.splits, 0);
  EXPECT_GT(total.shared_prices, 0);
}

TEST(Sweep, TakesFrontiersOfEveryWidth) {
  // Two bars, far apart on one diagonal, make diagonal order as wide as we like.
  std::set<int> widths;
  for (const int side : {12, 30, 50, 70, 110, 250}) {
    Board board(side, side);
    for (int i = 0; i < 15; ++i) {
      board.add({i / 5, side - 1 - i % 5});
      board.add({side - 1 - i / 5, i % 5});
    }
    const Grid grid(board.dominoes(), Order::kDiagonals);
    const Prices prices = Prices::verified(grid, 0, prices_for_case(grid, 2, 20).values());
    Sum total;
    expect_exact(board, 2 * brute_force(Board::rectangle(3, 5)), grid, prices,
                 {.name = "", .effort = 100}, total);
    widths.insert(Course(grid, prices, prices.upper_bound(), {}).words());
  }
  EXPECT_THAT(widths, testing::ElementsAreArray(kWidths));
}

/// Without re-pricing, the rules alone decide what a layer holds.
std::size_t largest_layer(const Board& board, Order order, bool dominance) {
  const Grid grid(board.dominoes(), order);
  const Prices prices = root_prices(grid, -1, never_stop);
  const Course course(grid, prices, prices.upper_bound(),
                      {.repricing = false, .dominance = dominance});
  std::size_t largest = 0;
  Stepper stepper(course);
  for (Layer layer = Layer::start(course.words()); layer.position < grid.size();) {
    stepper.step(layer, SIZE_MAX, never_stop);
    if (layer.position % kStage == 0) largest = std::max(largest, layer.size());
  }
  return largest;
}

TEST(Sweep, DropsDominatedStatesInEitherOrder) {
  for (const Order order : {Order::kRows, Order::kDiagonals}) {
    EXPECT_LT(largest_layer(Board::diamond(22), order, true),
              largest_layer(Board::diamond(22), order, false));
  }
}

/// The number of states is the search's signature.
std::int64_t signature(const Board& board, int seed, double effort) {
  const Grid grid(board.dominoes());
  const Prices prices = prices_for_case(grid, seed, 3);
  const Course course(grid, prices, prices.upper_bound(), {});
  Sum part_count;
  sweep_all(course, Unit::root(course), {.repricing_effort = effort}, part_count);
  return part_count.states + prices.total();
}

TEST(Sweep, IsTheSameOnEveryVectorPath) {
  const std::vector<std::string> paths = kernels::available_paths();
  EXPECT_EQ(paths.back(), "portable");
  for (int seed = 0; seed < kRandomBoards; ++seed) {
    const Board board = seed == 0 ? Board::diamond(16) : random_board(seed);
    std::set<std::int64_t> signatures;
    for (const std::string& path : paths) {
      kernels::use_path(path);
      ASSERT_EQ(kernels::current_path(), path);
      signatures.insert(signature(board, seed, 100));
    }
    EXPECT_EQ(signatures.size(), 1U) << seed;
  }
  kernels::use_path(paths.front());
}

TEST(Sweep, IsTheSameOnOneThreadAndThree) {
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 3);
  const auto on = [](int threads) {
    return tbb::task_arena(threads).execute([] { return signature(Board::diamond(28), 0, 1); });
  };
  EXPECT_EQ(on(1), on(3));
}

TEST(Sweep, CountsAsBruteForceDoesWholeOrInParts) {
  constexpr int kBoards = 200;  // Under the sanitizers too, since few boards need a split.
  int splits = 0;
  for (int seed = 0; seed < kBoards; ++seed) {
    const Board board = random_board(seed);
    const auto [maximum, ways] = brute_count(board);
    if (maximum == 0) continue;
    const Grid grid(board.dominoes(), seed % 3 == 0 ? Order::kDiagonals : Order::kAcross);
    const Course course(grid, prices_for_case(grid, seed, 1), maximum, {}, Counting::kAll);
    Sum sum;
    sweep_all(course, Unit::root(course),
              {.max_states = board.cell_count() < 40 ? 32U : 1U << 20U,
               .repricing_effort = seed % 2 == 0 ? 1.0 : 30.0,
               .room = seed % 5 == 0 ? room_for(20) : Room{}},
              sum);
    EXPECT_EQ(sum.count, Big{ways}) << seed;
    splits += sum.splits;
  }
  EXPECT_GT(splits, 0);
}

TEST(Sweep, CountsPastSixtyFourBits) {
  // Each of 80 separate squares holds one domino, in four ways.
  Board board(2, 240);
  board.for_each_place([&](Place at) {
    if (at.col % 3 < 2) board.add(at);
  });
  const Grid grid(board.dominoes());
  const Course course(grid, root_prices(grid, -1, never_stop), 80, {}, Counting::kAll);
  ThreadTeam::run(2, [&](Team& team) {
    Sum sum;
    sweep_all(course, Unit::root(course, team), {}, sum, team);
    EXPECT_EQ(sum.count.decimal(), "1461501637330902918203684832716283019655932542976");
  });
}

// A change that moves this number changes the search. State the new one, and why, in its commit.
TEST(Sweep, KeepsItsSignature) {
  if (kRandomBoards < 100) GTEST_SKIP() << "it takes minutes under the sanitizers";
  const Grid grid(Board::diamond(55).dominoes());
  const Course course(grid, root_prices(grid, 0, never_stop), 257, {});
  for (const int threads : {1, 2}) {
    Unit unit = Unit::root(course);
    const SweepResult result =
        tbb::task_arena(threads).execute([&] { return sweep(course, unit, {}, never_stop); });
    EXPECT_EQ(result.end, SweepResult::End::kExhausted);
    EXPECT_EQ(result.states, 4'805'968);
  }
}

TEST(Sweep, ATrialPicksTheNarrowOrder) {
  const Packing dominoes = Board::rectangle(6, 40).dominoes();
  std::vector<Course> courses;
  for (const Order order : {Order::kAcross, Order::kRows}) {
    const Grid grid(dominoes, order);
    courses.emplace_back(grid, Prices::uniform(grid), 47, Rules{});
  }
  EXPECT_EQ(cheapest_course(courses, 1U << 20U, never_stop), 1U);
}

}  // namespace
}  // namespace dominomax::test
