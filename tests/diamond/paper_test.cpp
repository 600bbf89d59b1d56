#include "diamond/paper/paper.hpp"

#include <gmock/gmock.h>

#include "common/geometry/legality.hpp"
#include "diamond/paper/density.hpp"
#include "diamond/paper/disorder.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/part.hpp"

namespace dominomax::test {
namespace {

TEST(Paper, FormulasGiveTheWholeTable) {
  const auto rows = data_rows("paper-table.csv");
  ASSERT_EQ(rows.size(), 204U);
  for (const auto& row : rows) {
    const int n = std::stoi(row[0]);
    const auto side = paper::core_side(n);
    EXPECT_THAT(row, testing::ElementsAre(
                         row[0], paper::class_of(n), side ? std::to_string(*side) : "",
                         side ? std::to_string(paper::xi(*side)) : "",
                         std::to_string(paper::psi(n)), std::to_string(paper::psi_bar(n))));
  }
}

TEST(Paper, WedgesAreThoseOfItsTables) {
  for (const auto& row : data_rows("paper-wedges.csv")) {
    const paper::Wedge wedge = paper::wedge(std::stoi(row[0]));
    EXPECT_EQ(wedge.first.value_or(wedge.all), std::stoi(row[1])) << row[0];
    EXPECT_EQ(wedge.second.value_or(0), std::stoi(row[2])) << row[0];
  }
}

TEST(Paper, DisorderKeepsTheCountAndSetsVoidsFree) {
  using enum paper::Disorder;
  for (int n = 0; n <= 30 + kRandomBoards / 4; ++n) {
    SCOPED_TRACE(n);
    const Board board = Board::diamond(n);
    for (const auto change : {kFlatten, kShrink, kEnlarge})
      EXPECT_NO_THROW(verify(board, paper::disordered(n, change).value_or(Packing{})));
    const Packing changed = paper::disordered(n, kOfClass).value_or(Packing{});
    EXPECT_NO_THROW(verify(board, changed));
    // The 2023 paper gives up one domino in this case alone.
    EXPECT_EQ(std::ssize(changed), paper::psi(n) - (n % 24 == 16 ? 1 : 0));
    const bool applies = n % 2 == 1 ? paper::psi_bar(n) > paper::psi(n)
                                    : n > 4 && (n % 24 == 16 || n % 24 == 20 || n % 24 == 4);
    const auto lacunar_voids = [&](const Packing& packing) {
      const Density density(board, packing);
      int count = 0;
      board.for_each_place(
          [&](Place at) { count += board.contains(at) && density.level(at) == 0 ? 1 : 0; });
      return count;
    };
    const int freed = lacunar_voids(changed) - lacunar_voids(paper::diamond_packing(n));
    EXPECT_EQ(freed > 0, applies) << freed;
  }
}

TEST(Paper, ConstructionsAreLegalAndHaveTheirCounts) {
  for (int n = 0; n <= kMaxSide; ++n) {
    SCOPED_TRACE(n);
    EXPECT_EQ(std::ssize(paper::diamond_packing(n)), paper::psi(n));
    EXPECT_EQ(std::ssize(paper::square_packing(n)), paper::xi(n));
    EXPECT_NO_THROW(verify(Board::diamond(n), paper::diamond_packing(n)));
    EXPECT_NO_THROW(verify(Board::rectangle(n, n), paper::square_packing(n)));
  }
}

TEST(Paper, SquaresAndDiamondsAgreeWithBruteForce) {
  for (int n = 0; n <= 9; ++n) {
    EXPECT_EQ(brute_force(Board::rectangle(n, n)), paper::xi(n));
    EXPECT_EQ(brute_force(Board::diamond(n)), std::stoi(data_rows("maxima.csv")[n][1]));
  }
}

std::vector<int> occupancy_sixths(int n) {
  const Packing packing = paper::diamond_packing(n);
  const Density density(Board::diamond(n), packing);
  std::vector<int> sixths;
  for (const Placement& domino : packing)
    sixths.push_back(density.occupancy(domino) / (Density::kUnit / 6));
  return sixths;
}

TEST(Density, MatchesThePapersFiguresForD9) {
  const Density density(Board::diamond(9), paper::diamond_packing(9));
  EXPECT_EQ(density.region_size(), 81);
  EXPECT_EQ(density.voids(), 22);
  EXPECT_THAT(occupancy_sixths(9), testing::UnorderedElementsAre(47, 47, 63, 63, 72, 62));
}

TEST(Density, MatchesThePapersFiguresForD10) {
  const Density density(Board::diamond(10), paper::diamond_packing(10));
  EXPECT_EQ(density.region_size(), 104);
  EXPECT_EQ(density.voids(), 8);
  EXPECT_THAT(occupancy_sixths(10),
              testing::UnorderedElementsAre(48, 48, 48, 48, 38, 38, 38, 38, 58, 58, 58, 58));
}

TEST(Density, ALoneDominoAndOneInALatticeHaveThePapersIndices) {
  const Board board = Board::rectangle(5, 8);
  const Placement middle{2, 3, Form::kFlat};
  EXPECT_EQ(Density(board, {middle}).overlap(middle), 12);
  const Density lattice(board, Part(board.dominoes()).greedy_packing());
  EXPECT_EQ(lattice.overlap(middle), 30);
  EXPECT_EQ(lattice.occupancy(middle), 6 * Density::kUnit);
}

TEST(Density, OccupanciesAndVoidsFillTheRegion) {
  for (int seed = 0; seed < kRandomBoards; ++seed) {
    const Board board = random_board(seed);
    const Packing packing = Part(board.dominoes()).greedy_packing();
    const Density density(board, packing);
    int parts = density.voids() * Density::kUnit;
    for (const Placement& domino : packing) parts += density.occupancy(domino);
    EXPECT_EQ(parts, density.region_size() * Density::kUnit) << seed;
  }
}

}  // namespace
}  // namespace dominomax::test
