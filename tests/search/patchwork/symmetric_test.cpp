
#include <gtest/gtest.h>

#include "common/geometry/legality.hpp"
#include "search/patchwork/patchwork.hpp"
#include "search/sweep/sweep.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/part.hpp"

namespace dominomax::test {
namespace {

void expect_kept_as_listed(const Board& board) {
  const Packing dominoes = board.dominoes();
  const std::vector<Packing> all = all_maximum_packings(board);
  const int maximum = static_cast<int>(all.front().size());
  for (const Symmetry& motion : symmetries_of(dominoes)) {
    const Big kept{
        static_cast<std::uint64_t>(std::ranges::count_if(all, [&](const Packing& packing) {
          return std::ranges::all_of(packing, [&](const Placement& d) {
            return std::ranges::binary_search(packing, motion(d));
          });
        }))};
    for (const Order order : {Order::kRows, Order::kDiagonals}) {
      const Part clear(clear_of_images(dominoes, motion), order);
      const Prices prices = clear.prices();
      const Instance::Motion on_sites = compile(motion, clear.placements);
      const Network network = Network::of(clear.instance, clear.grid, prices, &on_sites);
      for (const Joining joining :
           {Joining::kShortestEdge, Joining::kShortestEdgeInOrder, Joining::kInOrder}) {
        const PatchworkSettings settings{
            .slack = prices.slack(maximum), .counting = true, .joining = joining};
        EXPECT_EQ(patchwork(network, settings, Meter()).count, kept) << motion.code();
      }
      if (!motion.half_turn()) continue;
      const Part part(dominoes, order);
      const Grid& grid = part.grid;
      const SweepSetup setup(grid, part.prices(), maximum, {}, Counting::kHalfTurned);
      StoredLayer unit = first_layer(setup);
      EXPECT_EQ(sweep(setup, unit, {}, Meter()).count, kept);
    }
  }
}

TEST(Symmetric, CountsAgreeWithAListOfAllPackings) {
  for (int seed = 0, done = 0; done < kRandomBoards / 2; ++seed) {
    const Board board = seed < 10   ? Board::diamond(seed)
                        : seed < 30 ? Board::rectangle(seed % 4 + 1, seed / 3)
                                    : random_board(seed);
    if (symmetries_of(Problem::custom("", board)).size() == 1 || board.dominoes().empty() ||
        brute_count(board).second > 700)
      continue;
    SCOPED_TRACE(seed);
    expect_kept_as_listed(board);
    ++done;
  }
}

}  // namespace
}  // namespace dominomax::test
