#include <gtest/gtest.h>

#include "common/legality.hpp"
#include "common/paper/formula.hpp"
#include "common/paper/paper.hpp"
#include "common/tuning.hpp"
#include "search/finders/construction.hpp"
#include "search/finders/finder.hpp"
#include "search/finders/rework.hpp"
#include "tests/support/oracle.hpp"

namespace dominomax::test {
namespace {

TEST(Finders, EachImprovesOnAPoorPacking) {
  const Board board = Board::diamond(15);
  Packing poor = paper::diamond_packing(15);
  poor.resize(poor.size() / 2);
  for (int attempt = 0; attempt < 6; ++attempt) {
    const Packing packing =
        find_packing(board.dominoes(), {poor, 20, attempt, 1}, tuning::kDefaultMemory, never_stop);
    EXPECT_NO_THROW(verify(board, packing));
    // The glance and the beams start afresh, and reach the maximum.
    const bool afresh = attempt == 0 || attempt == 1 || attempt == 3;
    EXPECT_GE(std::ssize(packing), afresh ? 19 : std::ssize(poor) + 4) << attempt;
  }
}

TEST(Finders, StretchingKeepsAGoodStructure) {
  Random random(1);
  const Packing packing = stretch_diamond(17, paper::diamond_packing(17), 5, random, never_stop);
  EXPECT_NO_THROW(verify(Board::diamond(29), packing));
  EXPECT_GE(std::ssize(packing), paper::psi(29) - 1);
}

TEST(Construction, MeetsTheFormulaAndTheSmallMaxima) {
  const auto maxima = data_rows("maxima.csv");
  for (int n = 0; n <= 130 + kRandomBoards; ++n) {
    const Packing packing = best_diamond_packing(n);
    EXPECT_EQ(std::ssize(packing), n < kFirstOfFormula ? std::stoi(maxima[n][1]) : formula(n)) << n;
    EXPECT_NO_THROW(verify(Board::diamond(n), packing)) << n;
  }
}

TEST(Construction, MeetsTheAreaBoundOfEveryRectangle) {
  for (int rows = 0; rows <= 26; ++rows) {
    for (const int cols : {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 249, 250}) {
      const Board board = Board::rectangle(rows, cols);
      const Packing packing = rectangle_packing(rows, cols);
      EXPECT_EQ(std::ssize(packing), area_bound(board.dominoes())) << rows << 'x' << cols;
      EXPECT_NO_THROW(verify(board, packing));
    }
  }
}

TEST(Construction, IsOfferedOnlyToItsOwnShape) {
  Packing dominoes = Board::diamond(30).dominoes();
  for (Domino& domino : dominoes) domino = domino.moved(3, 5);
  EXPECT_EQ(advice_for(dominoes).aim, 83);
  dominoes.erase(dominoes.begin() + 100);
  EXPECT_EQ(advice_for(dominoes).aim, std::nullopt);
}

}  // namespace
}  // namespace dominomax::test
