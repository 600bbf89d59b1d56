#include "search/finders/torus.hpp"

#include <gtest/gtest.h>

#include "common/geometry/legality.hpp"
#include "tests/support/part.hpp"

namespace dominomax::test {
namespace {

TEST(Torus, FindsTheKnownDensitiesAndCropsThemLegally) {
  struct Known {
    const char* piece;
    Touch touch;
    int cells_to_a_piece;
  };
  for (const auto [piece, touch, cells] :
       {Known{"domino", Touch::kNever, 6}, Known{"domino", Touch::kCorners, 4},
        Known{"I3", Touch::kCorners, 6}, Known{"X5", Touch::kFreely, 5},
        Known{"L3", Touch::kNever, 8}}) {
    Problem problem = Problem::diamond(40);
    problem.model = Model::named(piece, touch, Turns::kAll).value_or(Model{});
    const test::Part part(problem.placements());
    Random random(1);
    const std::vector<Pattern> patterns = dense_patterns(part.instance, 16, random, Meter());
    ASSERT_FALSE(patterns.empty());
    for (const Pattern& pattern : {patterns.front(), patterns.back()}) {
      EXPECT_EQ(std::ssize(pattern.placements) * cells, pattern.torus.area()) << piece;
      const Packing packing = part.packing(cropped(pattern, part.instance, random));
      EXPECT_TRUE(faults_of(problem, packing, 1).empty()) << piece;
      EXPECT_GT(std::ssize(packing) * cells, problem.board.cell_count() * 3 / 4) << piece;
    }
  }
}

}  // namespace
}  // namespace dominomax::test
