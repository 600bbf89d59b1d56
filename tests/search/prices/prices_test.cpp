#include "search/prices/prices.hpp"

#include <gtest/gtest.h>

#include <limits>

#include "search/random.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/part.hpp"

namespace dominomax::test {
namespace {

TEST(Prices, AnyProposalBecomesATrueBound) {
  constexpr std::array kOddities{-1.0F, 0.0F, 0.1F, 1e30F, std::numeric_limits<float>::quiet_NaN()};
  for (int seed = 0; seed < kRandomBoards; ++seed) {
    const Board board = random_board(seed);
    const Part part(board.dominoes());
    const Grid& grid = part.grid;
    Random random(seed);
    std::vector<float> proposal(grid.size());
    for (float& price : proposal) price = kOddities[random.below(kOddities.size())];
    EXPECT_GE(Prices::from_proposal(grid, 0, proposal).upper_bound(), brute_force(board)) << seed;
  }
}

TEST(Prices, OneUnitTooLittleIsRefused) {
  const Part part(Board::rectangle(1, 2).dominoes());
  const Grid& grid = part.grid;
  EXPECT_EQ(Prices::verified(grid, 0, {kScale, 0, 0, 0, 0, 0}).upper_bound(), 1);
  EXPECT_THROW(Prices::verified(grid, 0, {kScale - 1, 0, 0, 0, 0, 0}), std::runtime_error);
  EXPECT_THROW(Prices::verified(grid, 0, {kScale, 1, -1, 0, 0, 0}), std::runtime_error);
}

TEST(Prices, SettleD23) {
  EXPECT_EQ(Part(Board::diamond(23).dominoes()).prices().upper_bound(), 46);
}

TEST(Prices, RoughOnesGiveUpOnlyWhereTheBestFailToo) {
  for (const int n : {23, 26, 40, 41}) {
    const Part part(Board::diamond(n).dominoes());
    const Grid& grid = part.grid;
    const int best = part.prices().upper_bound();
    EXPECT_EQ(root_prices(part.instance, grid, Meter(), best, Care::kRough).prices.upper_bound(),
              best);
  }
}

}  // namespace
}  // namespace dominomax::test
