#include <gtest/gtest.h>

#include "common/geometry/layout.hpp"
#include "common/geometry/legality.hpp"
#include "partition/storage/patch_file.hpp"
#include "partition/storage/scratch.hpp"
#include "search/patchwork/patchwork.hpp"
#include "search/patchwork/reduction.hpp"
#include "search/sweep/sweep.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/part.hpp"
#include "tests/support/thread_team.hpp"

namespace dominomax::test {
namespace {

TEST(Reductions, KeepTheMaximum) {
  std::size_t long_ones = 0;
  for (int seed = 0; seed < 5 * kRandomBoards; ++seed) {
    const Board board = random_board(seed);
    Packing removed;
    for (const Selection& reduction : reductions_of(compile(board.dominoes()))) {
      removed.push_back(board.dominoes()[reduction.front()]);
      long_ones += reduction.size() > 2 ? 1 : 0;
    }
    if (removed.empty()) continue;
    const Part part(without(board.dominoes(), removed));
    const Grid& grid = part.grid;
    const SweepSetup setup(grid, part.prices(), brute_force(board), {});
    StoredLayer unit = first_layer(setup);
    EXPECT_EQ(sweep(setup, unit, {}, Meter()).end, SweepResult::End::kFound) << seed;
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
    const Part part(board.dominoes());
    const Grid& grid = part.grid;
    const Prices prices = seed % 2 == 0 ? Prices::uniform(grid) : part.prices();
    const Network network = Network::of(part.instance, grid, prices);
    const auto run = [&](int target, bool counting) {
      return patchwork(network,
                       {.slack = prices.slack(target),
                        .counting = counting,
                        .seed = static_cast<std::uint64_t>(seed)},
                       Meter());
    };
    Packing packing;
    for (const int item : run(maximum, false).items)
      packing.push_back(part.placements[grid.number(grid.placements()[item])]);
    EXPECT_EQ(std::ssize(packing), maximum);
    EXPECT_NO_THROW(verify(board, packing));
    EXPECT_EQ(run(maximum + 1, false).end, End::kRefuted);
    EXPECT_EQ(run(maximum, true).count, Big{ways});
  }
}

TEST(Patchwork, CountsTheSameInATeamAndAfterPausesAndSaves) {
  const Part part(Board::diamond(18).dominoes());
  const Grid& grid = part.grid;
  const Prices prices = part.prices();
  const Network network = Network::of(part.instance, grid, prices);
  const Scratch scratch;
  int pauses = 0;
  PatchworkSettings settings{
      .slack = prices.slack(32), .counting = true, .pause = [] { return true; }};
  for (bool is_over = false; !is_over; ++pauses) {
    ThreadTeam::run(1 + pauses % 3, [&](Team& team) {
      PatchworkSettings own = settings;
      own.team = &team;
      const PatchworkResult result = patchwork(network, own, Meter());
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
  PausedPatchwork paused = read_patchwork(TEST_DATA "/format-4/diamond-14.patch").value();
  paused.network.demands.assign(paused.network.prices.size(), Demand::kAtMostOnce);
  EXPECT_GT(paused.joins, 0U);
  const PatchworkSettings settings{.slack = paused.slack, .counting = true, .paused = paused};
  EXPECT_EQ(patchwork(paused.network, settings, Meter()).count, Big{337076});
}

}  // namespace
}  // namespace dominomax::test
