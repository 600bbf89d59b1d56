#include <gtest/gtest.h>

#include "common/legality.hpp"
#include "partition/storage/patch_file.hpp"
#include "partition/storage/scratch.hpp"
#include "search/parts/layout.hpp"
#include "search/parts/patchwork.hpp"
#include "search/parts/reduction.hpp"
#include "search/prices/root_prices.hpp"
#include "search/sweep/sweep.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/thread_team.hpp"

namespace dominomax::test {
namespace {

TEST(Reductions, KeepTheMaximum) {
  std::size_t long_ones = 0;
  for (int seed = 0; seed < 5 * kRandomBoards; ++seed) {
    const Board board = random_board(seed);
    Packing removed;
    for (const Reduction& reduction : reductions_of(board.dominoes())) {
      removed.push_back(reduction.placement);
      long_ones += reduction.rivals.size() > 1 ? 1 : 0;
    }
    if (removed.empty()) continue;
    const Grid grid(without(board.dominoes(), removed));
    const Course course(grid, root_prices(grid, -1, never_stop), brute_force(board), {});
    Unit unit = Unit::root(course);
    EXPECT_EQ(sweep(course, unit, {}, never_stop).end, SweepResult::End::kFound) << seed;
  }
  EXPECT_GT(long_ones, 0U);
}

TEST(Layout, PlacesEveryDominoOnceAndKnowsTurnedCopies) {
  for (int seed = 0; seed < kRandomBoards; ++seed) {
    const Packing dominoes = random_board(seed).dominoes();
    const Layout layout = Layout::of(dominoes);
    Packing placed;
    for (const PartCopy& place : layout.copies)
      std::ranges::move(place(layout.parts[place.part]), std::back_inserter(placed));
    std::ranges::sort(placed);
    EXPECT_EQ(placed, dominoes) << seed;
  }
  Board board(3, 7);
  for (const Place cell : {Place{0, 0}, {1, 0}, {2, 0}, {2, 1}, {0, 4}, {0, 5}, {0, 6}, {1, 6}})
    board.add(cell);
  const Layout layout = Layout::of(board.dominoes());
  EXPECT_EQ(std::pair(layout.parts.size(), layout.copies.size()),
            std::pair(std::size_t{1}, std::size_t{2}));
}

TEST(Patchwork, FindsRefutesAndCountsAsBruteForceDoes) {
  using End = PatchworkResult::End;
  for (int seed = 0; seed < 2 * kRandomBoards; ++seed) {
    const Board board = random_board(seed);
    if (board.cell_count() > 70) continue;
    SCOPED_TRACE(seed);
    const auto [maximum, ways] = brute_count(board);
    const Grid grid(board.dominoes());
    const Prices prices = seed % 2 == 0 ? Prices::uniform(grid) : root_prices(grid, -1, never_stop);
    const Network network = Network::of(grid, prices);
    const auto run = [&](int target, bool counting) {
      return patchwork(network,
                       {.slack = prices.slack(target),
                        .counting = counting,
                        .seed = static_cast<std::uint64_t>(seed)},
                       never_stop);
    };
    Packing packing;
    for (const int item : run(maximum, false).items) packing.push_back(grid.placements()[item]);
    EXPECT_EQ(std::ssize(packing), maximum);
    EXPECT_NO_THROW(verify(board, packing));
    EXPECT_EQ(run(maximum + 1, false).end, End::kRefuted);
    EXPECT_EQ(run(maximum, true).count, Big{ways});
  }
}

TEST(Patchwork, CountsTheSameInATeamAndAfterPausesAndSaves) {
  const Grid grid(Board::diamond(18).dominoes());
  const Prices prices = root_prices(grid, -1, never_stop);
  const Network network = Network::of(grid, prices);
  const Scratch scratch;
  int pauses = 0;
  PatchworkSettings settings{
      .slack = prices.slack(32), .counting = true, .pause = [] { return true; }};
  for (bool is_over = false; !is_over; ++pauses) {
    ThreadTeam::run(1 + pauses % 3, [&](Team& team) {
      PatchworkSettings own = settings;
      own.team = &team;
      const PatchworkResult result = patchwork(network, own, never_stop);
      if (team.member() != 0) return;
      is_over = result.end != PatchworkResult::End::kPaused;
      EXPECT_EQ(result.count, Big{is_over ? 1724348U : 0U});
      write_patchwork(scratch.path() / "paused", result.paused);
    });
    settings.paused = read_patchwork(scratch.path() / "paused");
    ++settings.seed;
  }
  EXPECT_GT(pauses, 3);
}

TEST(Patchwork, GoesOnFromASampleOfItsFile) {
  const PausedPatchwork paused = read_patchwork(TEST_DATA "/format-4/diamond-14.patch").value();
  EXPECT_GT(paused.joins, 0U);
  const PatchworkSettings settings{.slack = paused.slack, .counting = true, .paused = paused};
  EXPECT_EQ(patchwork(paused.network, settings, never_stop).count, Big{337076});
}

}  // namespace
}  // namespace dominomax::test
