#include "search/sweep/sweep.hpp"

#include <gmock/gmock.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <set>

#include "common/geometry/legality.hpp"
#include "search/kernels.hpp"
#include "search/sweep/beam.hpp"
#include "search/trials/race.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/part.hpp"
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
  Storage storage{};
  bool has_windows = false;
};

/// The sweep must find the maximum, and must not find one more. No step may lose the packing that
/// some beam has found.
void expect_exact(const Board& board, int maximum, const Part& part, const Prices& prices,
                  const Variant& variant, Sum& total) {
  Random random(maximum);
  const SweepSetup plain(part.grid, prices, maximum, {.mirror = false, .dominance = false});
  Windows windows(part.grid, prices, variant.has_windows ? kTrialMemory : 0);
  SweepSettings settings{.bounds = usual_bounds(&windows),
                         .effort = variant.effort,
                         .max_states = variant.max_states,
                         .storage = variant.storage,
                         .known = beam(plain, {300}, random, Meter()).value_or(Selection{})};
  total.followed += settings.known.empty() ? 0 : 1;
  for (int target = maximum; target <= std::min(maximum + 1, prices.upper_bound()); ++target) {
    const SweepSetup setup(part.grid, prices, target, variant.rules);
    if (target > maximum) settings.known.clear();
    total.packing.reset();
    sweep_all(setup, first_layer(setup), settings, total);
    follow_clues(setup, variant.rules, settings, total);
    ASSERT_EQ(total.packing.has_value(), target == maximum);
    EXPECT_EQ(std::ssize(total.packing.value_or(Selection(maximum))), maximum);
    EXPECT_NO_THROW(verify(board, part.packing(total.packing.value_or(Selection{}))));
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
    const Part part(board.dominoes(), seed % 5 < 2 ? Order::kDiagonals : Order::kRows);
    expect_exact(board, brute_force(board), part, prices_for_case(part, seed, 3), variant, total);
    ++done;
  }
  EXPECT_GT(total.states, 0);
  EXPECT_TRUE(variant.max_states > 100 || total.splits > 0);
  EXPECT_GT(total.followed, kRandomBoards / 2);
}

INSTANTIATE_TEST_SUITE_P(
    Rules, SweepVariant,
    testing::Values(
        Variant{"All"}, Variant{.name = "NoSlack", .rules = {.slack = false}, .most_cells = 60},
        Variant{.name = "NoMerging", .rules = {.merging = false}, .most_cells = 50},
        Variant{"NoClosing", {.closing = false}}, Variant{"NoMirror", {.mirror = false}},
        Variant{"NoRepricing", {.repricing = false}}, Variant{"NoExclusion", {.exclusion = false}},
        Variant{"NoDominance", {.dominance = false}},
        Variant{.name = "Windows", .effort = 30, .has_windows = true},
        Variant{.name = "ForcedRepricing", .effort = 1000},
        Variant{.name = "ForcedSplitting", .max_states = 16, .most_cells = 50},
        Variant{
            .name = "ForcedSpilling", .effort = 30, .most_cells = 80, .storage = storage_for(8)}),
    [](const auto& each) { return each.param.name; });

// Optimal packings of diamonds are few, so a rule that loses some is likely to lose all.
TEST(Sweep, FindsTheMaximaOfDiamondsWithRepricingAndSplittingForced) {
  Sum total;
  for (int n = 6; n <= 14 + kRandomBoards / 12; ++n) {
    SCOPED_TRACE(n);
    const Board board = Board::diamond(n);
    const Part part(board.dominoes(), n % 3 == 0 ? Order::kRows : Order::kDiagonals);
    expect_exact(board, std::stoi(data_rows("maxima.csv")[n][1]), part, part.prices(),
                 {.name = "",
                  .max_states = 600,
                  .effort = 100,
                  .storage = n % 2 == 0 ? storage_for(100) : Storage{}},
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
    const Part part(board.dominoes(), Order::kDiagonals);
    const Grid& grid = part.grid;
    const Prices prices = Prices::verified(grid, 0, prices_for_case(part, 2, 20).values());
    Sum total;
    expect_exact(board, 2 * brute_force(Board::rectangle(3, 5)), part, prices,
                 {.name = "", .effort = 100}, total);
    widths.insert(SweepSetup(grid, prices, prices.upper_bound(), {}).words());
  }
  EXPECT_THAT(widths, testing::ElementsAreArray(kWidths.begin(), kWidths.end() - 1));
}

/// Without re-pricing, the rules alone decide what a layer holds.
std::size_t largest_layer(const Board& board, Order order, bool dominance) {
  const Part part(board.dominoes(), order);
  const Grid& grid = part.grid;
  const Prices prices = part.prices();
  const SweepSetup setup(grid, prices, prices.upper_bound(),
                         {.repricing = false, .dominance = dominance});
  std::size_t largest = 0;
  Stepper stepper(setup);
  for (StoredLayer layer = first_layer(setup); layer.position() < grid.size();) {
    stepper.step(layer, {}, Meter());
    if (layer.position() % kStage == 0) largest = std::max(largest, layer.size());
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
  const Part part(board.dominoes());
  const Grid& grid = part.grid;
  const Prices prices = prices_for_case(part, seed, 3);
  const SweepSetup setup(grid, prices, prices.upper_bound(), {});
  Sum sum;
  sweep_all(setup, first_layer(setup), {.effort = effort}, sum);
  return sum.states + prices.total();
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
    const Part part(board.dominoes(), seed % 3 == 0 ? Order::kDiagonals : Order::kAcross);
    const Grid& grid = part.grid;
    const SweepSetup setup(grid, prices_for_case(part, seed, 1), maximum, {}, Counting::kAll);
    Sum sum;
    sweep_all(setup, first_layer(setup),
              {.effort = seed % 2 == 0 ? 1.0 : 30.0,
               .max_states = board.cell_count() < 40 ? 32U : 1U << 20U,
               .storage = seed % 5 == 0 ? storage_for(20) : Storage{}},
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
  const Part part(board.dominoes());
  const Grid& grid = part.grid;
  const SweepSetup setup(grid, part.prices(), 80, {}, Counting::kAll);
  ThreadTeam::run(2, [&](Team& team) {
    Sum sum;
    sweep_all(setup, first_layer(setup, team), {}, sum, team);
    EXPECT_EQ(sum.count.str(), "1461501637330902918203684832716283019655932542976");
  });
}

// A change that moves this number changes the search. State the new one, and why, in its commit.
TEST(Sweep, KeepsItsSignature) {
  if (kRandomBoards < 100) GTEST_SKIP() << "it takes minutes under the sanitizers";
  const Part part(Board::diamond(55).dominoes());
  const Grid& grid = part.grid;
  const SweepSetup setup(grid, part.prices(0), 257, {});
  for (const int threads : {1, 2}) {
    StoredLayer unit = first_layer(setup);
    const SweepResult result = tbb::task_arena(threads).execute(
        [&] { return sweep(setup, unit, {usual_bounds()}, Meter()); });
    EXPECT_EQ(result.end, SweepResult::End::kExhausted);
    EXPECT_EQ(result.states, 6'306'869);
  }
}

TEST(Sweep, ARacePicksTheNarrowOrder) {
  const Part part(Board::rectangle(6, 40).dominoes(), Order::kAcross);
  const RaceSettings settings{.target = 46, .state_memory = kTrialMemory};
  const RaceResult result =
      race(part.instance, Order::kAcross, Prices::uniform(part.grid), settings, Meter());
  EXPECT_LT(result.windows->grid().span(), part.grid.span() / 3);
}

/// An unsound bound: from some position on, it drops every state.
class Impatient : public Bound {
 public:
  [[nodiscard]] const char* name() const override { return "impatience"; }
  [[nodiscard]] int spacing() const override { return 1; }
  Ticks learn(const Lesson& /*lesson*/, const Meter& /*meter*/) override { return 0; }
  void prune(const Layer& layer, Margins& margins, const Meter& /*meter*/) override {
    if (layer.position >= 3 * kStage) std::ranges::fill(margins, -1);
  }
  void explain(Pruning& /*pruning*/, PruningLog& /*log*/) const override {}
  void recall(const Pruning& /*pruning*/, const PruningLog& /*log*/) override {}
};

TEST(Sweep, NamesTheFirstStepThatLosesAKnownPacking) {
  const Part part(Board::diamond(12).dominoes());
  const Selection known = greedy(part.instance);
  const SweepSetup setup(part.grid, part.prices(), static_cast<int>(known.size()), {});
  const auto unsound = [](const SweepSetup& /*setup*/, Team& /*team*/) {
    std::vector<std::unique_ptr<Bound>> bounds;
    bounds.push_back(std::make_unique<Impatient>());
    return bounds;
  };
  StoredLayer unit = first_layer(setup);
  EXPECT_THAT([&] { sweep(setup, unit, {.bounds = unsound, .known = known}, Meter()); },
              testing::ThrowsMessage<std::logic_error>(testing::HasSubstr(
                  "impatience has ruled out the known packing, at position 48")));
}

}  // namespace
}  // namespace dominomax::test
