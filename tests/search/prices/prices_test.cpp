#include "search/prices/prices.hpp"

#include <gtest/gtest.h>

#include <limits>

#include "search/prices/root_prices.hpp"
#include "search/random.hpp"
#include "tests/support/oracle.hpp"

namespace dominomax::test {
namespace {

TEST(Prices, AnyProposalBecomesATrueBound) {
  constexpr std::array kOddities{-1.0F, 0.0F, 0.1F, 1e30F, std::numeric_limits<float>::quiet_NaN()};
  for (int seed = 0; seed < kRandomBoards; ++seed) {
    const Board board = random_board(seed);
    const Grid grid(board.dominoes());
    Random random(seed);
    std::vector<float> proposal(grid.size());
    for (float& price : proposal) price = kOddities[random.below(kOddities.size())];
    EXPECT_GE(Prices::from_proposal(grid, 0, proposal).upper_bound(), brute_force(board)) << seed;
  }
}

TEST(Prices, OneUnitTooLittleIsRefused) {
  const Grid grid(Board::rectangle(1, 2).dominoes());
  EXPECT_EQ(Prices::verified(grid, 0, {kScale, 0, 0, 0, 0, 0}).upper_bound(), 1);
  EXPECT_THROW(Prices::verified(grid, 0, {kScale - 1, 0, 0, 0, 0, 0}), std::runtime_error);
  EXPECT_THROW(Prices::verified(grid, 0, {kScale, 1, -1, 0, 0, 0}), std::runtime_error);
}

TEST(Prices, SettleD23) {
  EXPECT_EQ(root_prices(Grid(Board::diamond(23).dominoes()), 0, never_stop).upper_bound(), 46);
}

TEST(Prices, RoughOnesGiveUpOnlyWhereTheBestFailToo) {
  for (const int n : {23, 26, 40, 41}) {
    const Grid grid(Board::diamond(n).dominoes());
    const int best = root_prices(grid, -1, never_stop).upper_bound();
    EXPECT_EQ(rough_prices(grid, best, never_stop).prices.upper_bound(), best);
  }
}

}  // namespace
}  // namespace dominomax::test
