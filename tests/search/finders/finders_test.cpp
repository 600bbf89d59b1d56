#include <gtest/gtest.h>

#include "common/geometry/legality.hpp"
#include "common/tuning.hpp"
#include "diamond/construction.hpp"
#include "diamond/paper/formula.hpp"
#include "diamond/paper/paper.hpp"
#include "diamond/specialist.hpp"
#include "search/finders/finder.hpp"
#include "search/finders/rework.hpp"
#include "search/trials/race.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/part.hpp"

namespace dominomax::test {
namespace {

TEST(Finders, EachImprovesOnAPoorPacking) {
  const Board board = Board::diamond(15);
  Packing poor = paper::diamond_packing(15);
  poor.resize(poor.size() / 2);
  const Part part(board.dominoes());
  Windows windows(part.grid, part.prices(), kTrialMemory);
  for (int attempt = 0; attempt < 8; ++attempt) {
    const FinderSettings settings{
        selection_of(poor, part.placements), 20, attempt, 1, 19, 2 * tuning.pattern_delay};
    const Packing packing =
        part.packing(find_packing(part.instance, windows, settings, kTrialMemory / 64, Meter()));
    EXPECT_NO_THROW(verify(board, packing));
    // The beams with windows start afresh, and reach the maximum.
    EXPECT_GE(std::ssize(packing), attempt % 2 == 0 ? 19 : std::ssize(poor) + 4) << attempt;
  }
}

/// OEIS A214294: 43 V-pentominoes fit in the 15×15 square, and 69 in the 19×19.
Part vs_in_square(int side) {
  return Part(
      Board::rectangle(side, side)
          .placements(Model::named("V5", Touch::kFreely, Turns::kAll).value_or(Model{}).forms()),
      Order::kRows);
}

TEST(Finders, BeamsEndAtTheirFirstSuccessOrNearTheirBudget) {
  constexpr Ticks kBudget = 4e6;
  const Part part = vs_in_square(15);
  Windows windows(part.grid, part.prices(), kTrialMemory);
  Random random(1);
  const Meter best;
  EXPECT_EQ(guided_beams(windows, {43, kBudget, kTrialMemory}, random, best).size(), 43U);
  EXPECT_LT(best.ticks(), kBudget / 2);
  const Meter none;
  EXPECT_TRUE(guided_beams(windows, {44, kBudget, kTrialMemory}, random, none).empty());
  EXPECT_LT(none.ticks(), 4 * kBudget);
}

TEST(Finders, WhatTheyFindInARaceRaisesItsTarget) {
  tuning.least_in_heat = 1e5;  // Only a long race has beams beside it.
  const Part part = vs_in_square(19);
  const RaceResult result = race(part.instance, Order::kRows, part.prices(),
                                 {{}, 60, false, 1, kTrialMemory, kTrialMemory}, Meter());
  tuning = {};
  EXPECT_GT(result.packing.size(), 66U);
  EXPECT_GE(result.bound, 69);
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
  for (Placement& domino : dominoes) domino = domino.moved(3, 5);
  EXPECT_EQ(advice_for(dominoes).aim, 83);
  dominoes.erase(dominoes.begin() + 100);
  EXPECT_EQ(advice_for(dominoes).aim, std::nullopt);
}

}  // namespace
}  // namespace dominomax::test
