#include <gtest/gtest.h>

#include <climits>
#include <set>

#include "search/prices/root_prices.hpp"
#include "search/random.hpp"
#include "search/sweep/stepper.hpp"
#include "search/sweep/subsets.hpp"
#include "search/sweep/sweep.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/piece_oracle.hpp"
#include "tests/support/sweeping.hpp"
#include "tests/support/thread_team.hpp"

namespace dominomax::test {
namespace {

constexpr std::size_t kWindowMemory = std::size_t{1} << 28U;

Problem problem_for(int seed) {
  const std::array pieces{"I3", "L3", "T4", "S4", "V5", "X5", "L4"};
  Problem problem = Problem::custom("random", small_board(seed));
  problem.model =
      Model::named(pieces.at(seed % pieces.size()), static_cast<Touch>(seed % 3), Turns::kAll)
          .value_or(Model{});
  return problem;
}

/// The most that disjoint traces on the free points from `next` on are worth, by trying all.
int best_by_trial(const std::vector<std::pair<std::set<int>, int>>& traces, std::size_t next,
                  const std::set<int>& covered) {
  if (next == traces.size()) return 0;
  const auto& [points, worth] = traces[next];
  const int without = best_by_trial(traces, next + 1, covered);
  std::set<int> both = covered;
  both.insert(points.begin(), points.end());
  if (both.size() < covered.size() + points.size()) return without;
  return std::max(without, worth + best_by_trial(traces, next + 1, both));
}

TEST(Window, KnowsTheBestWorthOfAnyFrontier) {
  int positive = 0;
  for (int seed = 0; seed < kRandomBoards / 4; ++seed) {
    Random random(seed);
    const Grid grid(Board::rectangle(4, 5).placements(problem_for(seed).model.forms()),
                    Order::kRows);
    const std::vector<Brick> bricks = grid.bricks();
    std::vector<int> points;
    for (int point = 0; point < grid.size() && points.size() < 10; ++point) {
      if (grid.is_point(point) && random.below(3) > 0) points.push_back(point);
    }
    Window window(grid, bricks, points);
    const Window::Spot spot{random.below(3),
                            static_cast<Word>(random.below(64) & random.below(64))};
    std::set<int> covered(points.begin(), points.begin() + spot.step);
    Bitboard<1>{{spot.key}}.for_each_bit(
        [&](int bit) { covered.insert(points.at(spot.step + bit)); });

    std::vector<std::int32_t> worths;
    std::vector<std::pair<std::set<int>, int>> traces;
    for (const Window::Member& member : window.members()) {
      auto& [trace, worth] = traces.emplace_back(std::set<int>{}, random.between(-20, 100));
      worths.push_back(worth);
      for (const int offset : grid.shape(bricks[member.brick].kind)) {
        const int point = bricks[member.brick].anchor + offset;
        if (std::ranges::count(points, point) > 0) trace.insert(point);
      }
    }
    window.set_worths(3, worths);
    const Window::Spot settled = window.settled(spot);
    ASSERT_TRUE(window.add(std::array{settled}, SIZE_MAX, never_stop));
    window.solve_from(0);
    const int best = window.steps()[settled.step].best[window.find(settled)][3];
    EXPECT_EQ(best, best_by_trial(traces, 0, covered)) << seed;
    positive += best > 0 ? 1 : 0;
  }
  EXPECT_GT(positive, kRandomBoards / 8);
}

/// Two cuts anywhere, and shifts at random or balanced.
Outlook random_outlook(const Course& course, const Grid& grid, const Prices& prices,
                       Random& random) {
  Cuts cuts = Cutting::even_cuts(grid, 4);
  for (std::int32_t& cut : cuts.at) cut += random.below(2);
  std::ranges::sort(cuts.at);
  Outlook outlook(Cutting::of(grid, prices, cuts).value());
  for (const bool early : {false, true}) {
    Split split{cuts, early, {}};
    outlook.set(0, split);
    const auto sources = outlook.sources(course, Layer::start(course.words()), never_stop);
    outlook.set(1, balanced(outlook.cutting(), split, sources.value_or(Sources{}), never_stop));
    while (split.shifts.size() < outlook.cutting().shift_count())
      split.shifts.push_back(random.between(-500, 500));
    outlook.set(2, split);
  }
  return outlook;
}

/// The last layer of a sweep that asks the outlook after every stage.
Layer swept_with(Outlook& outlook, const Course& course, std::size_t& killed) {
  Stepper stepper(course);
  Layer layer = Layer::start(course.words(), course.counting());
  while (!layer.empty() && layer.position < course.grid().size()) {
    Margins margins = initial_margins(course, layer);
    EXPECT_TRUE(outlook.lower_margins(course, layer, margins, never_stop));
    killed += std::ranges::count_if(margins, [](int margin) { return margin < 0; });
    drop_negative(layer, margins);
    stepper.step(layer, SIZE_MAX, never_stop);
  }
  return layer;
}

TEST(Outlook, LosesNoPackingUnderAnySplit) {
  std::size_t killed = 0;
  for (int seed = 0; seed < kRandomBoards / 2; ++seed) {
    const Problem problem = problem_for(seed);
    if (problem.placements().empty()) continue;
    const Grid grid(problem.placements(), seed % 2 == 0 ? Order::kRows : Order::kDiagonals);
    const Prices prices = root_prices(grid, -1, never_stop);
    const Exhausted truth = exhaust(problem);
    const Course seeking(grid, prices, truth.maximum, {});
    Random random(seed);
    Outlook outlook = random_outlook(seeking, grid, prices, random);
    EXPECT_FALSE(swept_with(outlook, seeking, killed).empty()) << seed;
    const Layer counted =
        swept_with(outlook, Course(grid, prices, truth.maximum, {}, Counting::kAll), killed);
    ASSERT_EQ(counted.size(), 1U) << seed;
    EXPECT_EQ(counted.ways(0).front(), truth.packings) << seed;
  }
  EXPECT_GT(killed, std::size_t{kRandomBoards});
}

class DominoesAtCorners : public testing::Test {
 protected:
  // OEIS A145801 gives 29.
  Grid grid{Board::rectangle(11, 11).placements(
                Model::named("domino", Touch::kCorners, Turns::kAll).value_or(Model{}).forms()),
            Order::kRows};
  Prices prices = root_prices(grid, -1, never_stop);
};

TEST_F(DominoesAtCorners, BalancingLowersTheBound) {
  const Course course(grid, prices, 29, {.mirror = false});
  const Layer start = Layer::start(course.words());
  Outlook outlook(Cutting::of(grid, prices, Cutting::even_cuts(grid, 2)).value());
  const auto margin_under = [&](const Split& split) {
    outlook.hold(std::array{split});
    Margins margins = initial_margins(course, start);
    outlook.lower_margins(course, start, margins, never_stop);
    return margins.front();
  };
  const Split plain{outlook.cutting().cuts(), false, {}};
  const Cost before = margin_under(plain);
  const Sources sources = outlook.sources(course, start, never_stop).value_or(Sources{});
  const Cost after = margin_under(balanced(outlook.cutting(), plain, sources, never_stop));
  EXPECT_LT(before, course.slack() - 2 * kScale);
  EXPECT_LT(after, before - kScale / 2);
  EXPECT_GE(after, 0);
}

TEST_F(DominoesAtCorners, ATeamAndItsReplayKeepTheSameStates) {
  const Course course(grid, prices, 29, {});
  ThreadTeam::run(3, [&](Team& team) {
    Surveyor surveyor(grid, prices, kWindowMemory);
    Unit unit = Unit::root(course, team);
    const auto is_far = [&](const Glance& glance) {
      return glance.position > grid.size() * 2 / 3 ? Wish::kPause : Wish::kGoOn;
    };
    const SweepResult result =
        sweep(course, unit, {.wish = is_far, .surveyor = &surveyor}, never_stop, team);
    EXPECT_EQ(result.end, SweepResult::End::kPaused);
    EXPECT_FALSE(result.log.splits.empty());

    Surveyor fresh(grid, prices, kWindowMemory);
    Unit again = Unit::root(course);
    EXPECT_TRUE(
        replay(course, again, result.log, unit.pile.position(), {.surveyor = &fresh}, never_stop));
    EXPECT_EQ(team.sum(unit.pile.size()), again.pile.size());
    Sum sum;
    sweep_all(course, unit, {.surveyor = &surveyor}, sum, team);
    follow_clues(course, {}, {.surveyor = &fresh}, sum);
    EXPECT_EQ(sum.packing.value_or(Packing{}).size(), 29U);
  });
}

TEST(Subsets, AreFoundAsByComparingAllPairs) {
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    std::set<std::array<Word, 2>> sets;
    while (std::ssize(sets) < 1 + 30 * seed)
      sets.insert({random.next() & 0xF00F0U, random.next() & 0x8000000000000707U});
    std::vector<Sibling<2>> siblings;
    siblings.reserve(sets.size());
    for (const auto& words : sets)
      siblings.push_back({{words}, random.below(3), static_cast<std::uint32_t>(siblings.size())});

    std::set<std::uint32_t> expected;
    for (const Sibling<2>& a : siblings) {
      const auto dominates = [&](const Sibling<2>& b) {
        return &a != &b && b.ends.without(a.ends).none() && b.shortfall <= a.shortfall;
      };
      if (std::ranges::any_of(siblings, dominates)) expected.insert(a.entry);
    }
    std::set<std::uint32_t> found;
    for_dominated<2>(siblings, [&](std::uint32_t entry) { found.insert(entry); });
    EXPECT_EQ(found, expected);
  }
}

}  // namespace
}  // namespace dominomax::test
