#include "search/prices/prices.hpp"

#include <gtest/gtest.h>

#include <limits>

#include "common/legality.hpp"
#include "common/paper/claims.hpp"
#include "common/paper/paper.hpp"
#include "search/finders/finder.hpp"
#include "search/finders/rework.hpp"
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

TEST(Finders, EachReturnsALegalPackingThatIsNoSmaller) {
  const Problem problem = Problem::diamond(15);
  for (int attempt = 0; attempt < 6; ++attempt) {
    const Packing packing =
        find_packing(problem, {paper_packing(problem), 20, attempt, 1, {}}, never_stop);
    EXPECT_NO_THROW(verify(problem.board, packing));
    EXPECT_GE(std::ssize(packing), attempt == 0 ? 19 : paper::psi(15));
  }
}

TEST(Finders, StretchingKeepsAGoodStructure) {
  Random random(1);
  const Packing packing = stretch_diamond(17, paper::diamond_packing(17), 5, random, never_stop);
  EXPECT_NO_THROW(verify(Board::diamond(29), packing));
  EXPECT_GE(std::ssize(packing), paper::psi(29) - 1);
}

}  // namespace
}  // namespace dominomax::test
