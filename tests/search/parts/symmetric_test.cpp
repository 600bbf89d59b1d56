#include "search/parts/symmetric.hpp"

#include <gtest/gtest.h>

#include "search/parts/patchwork.hpp"
#include "search/prices/root_prices.hpp"
#include "search/sweep/sweep.hpp"
#include "tests/support/oracle.hpp"

namespace dominomax::test {
namespace {

void expect_kept_as_listed(const Board& board) {
  const Packing dominoes = board.dominoes();
  const std::vector<Packing> all = all_maximum_packings(board);
  const int maximum = static_cast<int>(all.front().size());
  for (const Symmetry& motion : symmetries_of(dominoes)) {
    const Big kept{
        static_cast<std::uint64_t>(std::ranges::count_if(all, [&](const Packing& packing) {
          return std::ranges::all_of(packing, [&](const Domino& d) {
            return std::ranges::binary_search(packing, motion(d));
          });
        }))};
    for (const Order order : {Order::kRows, Order::kDiagonals}) {
      const Folded folded = Folded::of(dominoes, maximum, motion, order, never_stop);
      for (const Joining joining :
           {Joining::kShortestEdge, Joining::kShortestEdgeInOrder, Joining::kInOrder}) {
        const PatchworkSettings settings{
            .slack = folded.slack, .counting = true, .joining = joining};
        EXPECT_EQ(patchwork(folded.network, settings, never_stop).count, kept) << motion.code();
      }
      if (!motion.half_turn()) continue;
      const Grid grid(dominoes, order);
      const Course course(grid, root_prices(grid, -1, never_stop), maximum, {},
                          Counting::kHalfTurned);
      Unit unit = Unit::root(course);
      EXPECT_EQ(sweep(course, unit, {}, never_stop).count, kept);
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
