// The mathematics of docs/diamond.pdf, on plain words, with no graph.
#include <gtest/gtest.h>

#include <array>
#include <climits>
#include <functional>

#include "common/geometry/legality.hpp"
#include "diamond/outline/border.hpp"
#include "search/random.hpp"
#include "tests/support/oracle.hpp"

namespace dominomax::test {
namespace {

using outline::Letter;
using outline::Letters;
using Price = std::function<int(Letter, Letter, Letter, Letter)>;

int norm(const Letters& word, const Price& cost = outline::quadrilateral_cost) {
  const int length = static_cast<int>(word.size());
  std::vector span(length, std::vector(length, 0));
  for (int gap = 3; gap < length; gap += 2) {
    for (int u = 0, v = gap; v < length; ++u, ++v) {
      span[u][v] = INT_MAX;
      for (int x = u + 1; x < v; x += 2) {
        for (int y = x + 1; y < v; y += 2)
          span[u][v] = std::min(span[u][v], span[u][x] + span[x][y] + span[y][v] +
                                                cost(word[u], word[x], word[y], word[v]));
      }
    }
  }
  return length == 0 ? 0 : span[0][length - 1];
}

/// Calls `visit` with each word of `length` letters that starts with a row.
void for_words(int length, const std::function<void(const Letters&)>& visit,
               const Letters& word = {}) {
  if (std::ssize(word) == length) return visit(word);
  for (int line = 0; line < 3; ++line)
    for_words(
        length, visit,
        word + (word.size() % 2 == 0 ? outline::row_letter(line) : outline::col_letter(line)));
}

/// The word round a set of points that is joined by sides and has no holes.
Letters word_round(const Board& points) {
  Place start{-1, -1};
  points.for_each_place([&](Place at) {
    if (start.row < 0 && points.contains(at)) start = at;
  });
  Letters word;
  for (Place at = start; word.empty() || at != start;) {
    for (const Place step : {Place{0, 1}, {1, 0}, {0, -1}, {-1, 0}}) {
      const outline::Edge edge{at, step};
      if (!points.contains(edge.inner()) || points.contains(edge.outer())) continue;
      if (!word.ends_with(edge.letter())) word += edge.letter();
      at = edge.to();
      break;
    }
  }
  return word;
}

TEST(Norm, AnInnerVertexCanGoAtNoCost) {
  // Every star of up to five quadrilaterals, round a row and round a column.
  for (int length = 4; length <= (kRandomBoards > 100 ? 10 : 6); length += 2) {
    for_words(length, [&](const Letters& word) {
      const int least = norm(word);
      for (Letter centre = 0; centre < outline::kLetters; ++centre) {
        int star = 0;
        for (int i = outline::is_row(centre) ? 1 : 0; i < length; i += 2)
          star += outline::quadrilateral_cost(centre, word[i], word[(i + 1) % length],
                                              word[(i + 2) % length]);
        ASSERT_LE(least, star);
      }
    });
  }
}

TEST(Norm, IgnoresBacktracksAndWhereAWordStarts) {
  for_words(6, [](const Letters& word) {
    const int least = norm(word);
    EXPECT_EQ(norm(word.substr(1) + word[0]), least);
    for (int line = 0; line < 3; ++line)
      EXPECT_EQ(norm(Letters{word[0], outline::col_letter(line)} + word), least);
  });
}

/// On how many random regions the norm under `cost` is above the bare points of some packing.
int regions_overrated(const Price& cost) {
  int count = 0;
  for (int seed = 0; seed < kRandomBoards; ++seed) {
    const Board board = ragged_board(seed);
    const Board points = sites_of(board.dominoes());
    const Board region = outline::with_enclosed(points);
    const Place inside{board.rows() / 2, board.cols() / 2};
    if (!region.contains(inside) || outline::reached_from(inside, region) != region) continue;
    count += norm(word_round(region), cost) > region.cell_count() - 6 * brute_force(board) ? 1 : 0;
  }
  return count;
}

TEST(Norm, NeverPassesTheBarePointsButWithAWrongSign) {
  EXPECT_EQ(regions_overrated(outline::quadrilateral_cost), 0);
  EXPECT_GT(regions_overrated([](Letter a, Letter b, Letter c, Letter d) {
              return outline::quadrilateral_cost(a, d, c, b);
            }),
            0);
}

}  // namespace
}  // namespace dominomax::test
