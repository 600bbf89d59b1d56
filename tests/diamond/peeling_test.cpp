// The solver's peeling and the checker's, which share no code, under the same tests.
#include "diamond/specialist.hpp"

#include <gtest/gtest.h>

#include <set>

#include "check/outline/peeling.hpp"
#include "common/geometry/legality.hpp"
#include "diamond/construction.hpp"
#include "diamond/outline/spans.hpp"
#include "diamond/outline/tiles.hpp"
#include "search/random.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/part.hpp"

namespace dominomax::test {
namespace {

using outline::Tile;

check::Region region_of(const Packing& dominoes) {
  std::vector<check::Placement> bricks;
  bricks.reserve(dominoes.size());
  for (const Placement& d : dominoes)
    bricks.push_back(
        {d.row, d.col, d.flat() ? check::Placement::kFlat : check::Placement::kUpright});
  return check::Region(bricks);
}

bool checker_refutes(check::Region& region, int target, Rim rim) {
  return check::peel(region, target,
                     check::Json::array({{{"depth", rim.depth}, {"tip", rim.tip}, {"banned", 0}}}),
                     true, {});
}

/// The bricks of a packing, and the points of the region that they leave bare.
std::vector<Tile> tiling_of(const Packing& packing, const outline::Tiles& tiles) {
  std::vector<Tile> tiling;
  std::ranges::transform(packing, std::back_inserter(tiling), Tile::of);
  const Board covered = sites_of(packing);
  tiles.region().for_each_place([&](Place at) {
    if (tiles.region().contains(at) && !covered.contains(at)) tiling.push_back({at.row, at.col});
  });
  return tiling;
}

/// Rounds on both sides. They must ban alike, and never a tile of `witness`. Returns whether the
/// target is refuted.
bool peel_both(const Packing& dominoes, int target, const std::vector<Rim>& rims,
               const Packing& witness = {}) {
  const outline::Tiles tiles(dominoes);
  check::Region region = region_of(dominoes);
  const std::size_t all = region.tiles.size();
  Peeling peeling{target, {}, {}};
  for (const Rim rim : rims) {
    const std::size_t rounds = peeling.rounds.size();
    peeling = peel(dominoes, peeling, {.rim = rim}, Meter()).value().peeling;
    if (peeling.rounds.size() == rounds) break;
    EXPECT_EQ(checker_refutes(region, target, rim), peeling.refuted);
    if (peeling.refuted) return true;
    EXPECT_EQ(all - region.tiles.size(), peeling.banned.size());
  }
  const std::set<int> banned(peeling.banned.begin(), peeling.banned.end());
  for (const Tile& tile : witness.empty() ? std::vector<Tile>{} : tiling_of(witness, tiles)) {
    EXPECT_FALSE(banned.contains(tiles.number(tile)));
    EXPECT_TRUE(region.tiles.contains({tile.row, tile.col, tile.height, tile.width}));
  }
  return false;
}

TEST(Peeling, NeverRefutesWhatBruteForceFinds) {
  int bounded = 0;
  int sharp = 0;
  for (int seed = 0; seed < 10 * kRandomBoards; ++seed) {
    const Board board = seed % 4 == 3 ? random_board(seed) : ragged_board(seed);
    const Packing dominoes = board.dominoes();
    if (dominoes.empty()) continue;
    const Rim rim{seed % 7 == 0 ? 1 : 0, seed / 7 % 3};
    // A target far too high is refuted at once, with the plain bound.
    const RoundResult round = peel(dominoes, {1000, {}, {}}, {.rim = rim}, Meter()).value();
    if (!round.least_bare) continue;
    const int maximum = brute_force(board);
    ASSERT_GE(round.bound, maximum) << seed;
    ++bounded;
    sharp += round.bound == maximum && maximum < area_bound(dominoes) ? 1 : 0;
  }
  EXPECT_GT(bounded, 5 * kRandomBoards);
  EXPECT_GT(sharp, kRandomBoards / 2);
}

TEST(Peeling, BansAsTheCheckerDoesOnAnyBoard) {
  int refuted = 0;
  for (int seed = 0; seed < kRandomBoards / 2; ++seed) {
    SCOPED_TRACE(seed);
    const Board board = ragged_board(seed);
    const int maximum = brute_force(board);
    EXPECT_FALSE(peel_both(board.dominoes(), maximum, {{0, 0}, {0, 2}, {1, 2}}));
    refuted += peel_both(board.dominoes(), maximum + 1, {{0, 0}, {0, 2}, {1, 2}}) ? 1 : 0;
  }
  EXPECT_GT(refuted, kRandomBoards / 4);
}

// Classes 1, 9 and 10 have no slack, so they ban the most.
TEST(Peeling, AMaximumPackingSurvivesEveryRound) {
  for (const int n : kRandomBoards > 100 ? std::vector{25, 28, 31, 33, 34, 46} : std::vector{25}) {
    SCOPED_TRACE(n);
    const Packing best = best_diamond_packing(n);
    const std::vector<Rim> rims = n % 3 == 1 && n % 12 > 1 && n % 12 < 10
                                      ? std::vector<Rim>{{1, 3}}
                                      : std::vector<Rim>{{1, 3}, {2, 4}, {3, 5}};
    EXPECT_FALSE(
        peel_both(Board::diamond(n).dominoes(), static_cast<int>(best.size()), rims, best));
  }
}

/// With only one packing's tiles left, the bound is that of its own word.
void expect_own_rim(const Packing& dominoes, const Packing& packing, Rim rim, int& exact) {
  const outline::Tiles tiles(dominoes);
  check::Region region = region_of(dominoes);
  region.tiles.clear();
  std::vector<bool> kept(tiles.numbers());
  for (const Tile& tile : tiling_of(packing, tiles)) {
    kept[tiles.number(tile)] = true;
    region.tiles.insert({tile.row, tile.col, tile.height, tile.width});
  }
  const int count = static_cast<int>(packing.size());
  Peeling peeling{count, {}, {}};
  for (int number = 0; number < tiles.numbers(); ++number) {
    if (!kept[number]) peeling.banned.push_back(number);
  }
  const std::optional<int> least =
      peel(dominoes, peeling, {.rim = rim}, Meter()).value().least_bare;
  if (!least) return;
  const int bare = tiles.area() - 6 * count;
  EXPECT_LE(*least, bare);
  EXPECT_EQ(*least % 3, bare % 3);
  EXPECT_FALSE(checker_refutes(region, count, rim));
  exact += *least == bare ? 1 : 0;
}

TEST(Peeling, APackingsOwnRimNeverShowsMoreBarePointsThanItHas) {
  int exact = 0;
  for (int seed = 0; seed < kRandomBoards; ++seed) {
    SCOPED_TRACE(seed);
    const int n = 20 + seed % 29;
    const Packing dominoes =
        seed % 3 == 0 ? ragged_board(seed).dominoes() : Board::diamond(n).dominoes();
    if (dominoes.empty()) continue;
    Instance shuffled = compile(dominoes);
    Packing order = dominoes;
    Random random(seed);
    for (int i = 1; i < std::ssize(order); ++i) {
      const int other = random.below(i + 1);
      std::swap(order[i], order[other]);
      std::swap(shuffled.placements[i], shuffled.placements[other]);
    }
    const int depth = seed % 3 == 0 ? 0 : seed % 5;
    expect_own_rim(dominoes,
                   seed % 3 == 1 ? best_diamond_packing(n) : packing_of(greedy(shuffled), order),
                   {depth, depth + seed % 4}, exact);
  }
  EXPECT_GT(exact, kRandomBoards / 8);
}

TEST(Peeling, GivesUpAtOnceOnHolesOrWithNoMemory) {
  Board board = Board::diamond(40);
  EXPECT_TRUE(suits_outline(board.dominoes()));
  const RoundResult starved = peel(board.dominoes(), {145, {}, {}}, {1000}, Meter()).value();
  EXPECT_TRUE(starved.peeling.over && starved.peeling.rounds.empty());
  for (int i = 0; i < 64; ++i) board.remove({16 + i / 8, 16 + i % 8});
  EXPECT_FALSE(suits_outline(board.dominoes()));

  // Two rooms with a door between them have no one outline.
  Board rooms = Board::rectangle(12, 25);
  for (int row = 1; row < rooms.rows(); ++row) {
    for (const int col : {11, 12, 13}) rooms.remove({row, col});
  }
  EXPECT_FALSE(suits_outline(rooms.dominoes()));
}

}  // namespace
}  // namespace dominomax::test
