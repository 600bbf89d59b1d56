#include <gtest/gtest.h>

#include <climits>
#include <set>

#include "search/random.hpp"
#include "search/stage/stepper.hpp"
#include "search/stage/subsets.hpp"
#include "search/sweep/sweep.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/part.hpp"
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

/// The most that disjoint traces on the free sites from `next` on are worth, by trying all.
int best_by_trial(const std::vector<std::pair<std::set<int>, int>>& traces, std::size_t next,
                  const std::set<int>& covered) {
  if (next == traces.size()) return 0;
  const auto& [sites, worth] = traces[next];
  const int without = best_by_trial(traces, next + 1, covered);
  std::set<int> both = covered;
  both.insert(sites.begin(), sites.end());
  if (both.size() < covered.size() + sites.size()) return without;
  return std::max(without, worth + best_by_trial(traces, next + 1, both));
}

int best_of(Window& window, int site, Bitboard<1> key) {
  const Spot<1> spot = window.settled(site, key);
  EXPECT_TRUE(window.add<1>(std::array{spot}, Meter()));
  EXPECT_TRUE(window.solve_from(site, Meter()));
  return window.best(spot.level)[window.find(spot)][3];
}

TEST(Window, KnowsTheBestWorthOfAnyFrontier) {
  int positive = 0;
  for (int seed = 0; seed < kRandomBoards / 4; ++seed) {
    Random random(seed);
    const Part part(Board::rectangle(4, 5).placements(problem_for(seed).model.forms()),
                    Order::kRows);
    const Grid& grid = part.grid;
    const std::vector<Anchored>& placements = grid.placements();
    std::vector<int> sites;
    for (int site = 0; site < grid.size() && sites.size() < 10; ++site) {
      if (grid.is_site(site) && random.below(3) > 0) sites.push_back(site);
    }
    Window window(Band::of(grid, sites, 0), 1);
    const int first = random.below(3);
    const Bitboard<1> key{{static_cast<Word>(random.below(64) & random.below(64))}};
    std::set<int> covered(sites.begin(), sites.begin() + first);
    key.for_each_bit([&](int bit) { covered.insert(sites.at(first + bit)); });

    std::vector<std::int32_t> worths;
    std::vector<std::pair<std::set<int>, int>> traces;
    for (const Window::Member& member : window.members()) {
      auto& [trace, worth] = traces.emplace_back(std::set<int>{}, random.between(-20, 100));
      worths.push_back(worth);
      for (const int offset : grid.offsets(placements[member.placement].form)) {
        const int site = placements[member.placement].anchor + offset;
        if (std::ranges::count(sites, site) > 0) trace.insert(site);
      }
    }
    window.set_worths(3, worths);
    const int best = best_of(window, first, key);
    EXPECT_EQ(best, best_by_trial(traces, 0, covered)) << seed;
    positive += best > 0 ? 1 : 0;
  }
  EXPECT_GT(positive, kRandomBoards / 8);
}

TEST(Window, GivesTheSameWhereItsLinesShareTheirNodes) {
  int repeating = 0;
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    Packing placements = Board::rectangle(18, 9).placements(problem_for(seed).model.forms());
    const int gap = random.below(18);
    std::erase_if(placements, [&](const Placement& each) {
      return random.below(20) == 0 || each.row + each.col < seed % 5 || each.row == gap;
    });
    const Part part(placements, Order::kRows);
    const Grid& grid = part.grid;
    std::vector<int> sites;
    for (int site = 0; site < grid.size(); ++site) {
      const int col = grid.place(site).col / grid.pitch() - seed % 4;
      if (grid.is_site(site) && col >= 0 && col < 3) sites.push_back(site);
    }

    const Band band = Band::of(grid, sites, grid.strides().down);
    repeating += band.repeats() ? 1 : 0;
    std::array windows{Window(band, 1), Window(Band::of(grid, sites, 0), 1)};
    std::vector<std::int32_t> worths(band.members.size());
    std::ranges::generate(worths, [&] { return random.between(-20, 100); });
    for (Window& window : windows) window.set_worths(3, worths);

    for (int position = 0; position <= grid.size(); position += 7) {
      std::array<Bitboard<1>, 2> keys{};
      for (const int site : sites) {
        if (site < position || site >= position + grid.span() || random.below(3) > 0) continue;
        for (const int i : {0, 1})
          keys.at(i).set(windows.at(i).site_at(site) - windows.at(i).site_at(position));
      }
      EXPECT_EQ(best_of(windows[0], windows[0].site_at(position), keys[0]),
                best_of(windows[1], windows[1].site_at(position), keys[1]))
          << seed << " at " << position;
      if (position % 5 == 0) windows[0].forget();
    }
  }
  EXPECT_GT(repeating, 30);
}

/// Two cuts anywhere, and shifts at random or balanced.
CutBound random_bound(const SweepSetup& setup, const Grid& grid, const Prices& prices,
                      Random& random) {
  Cuts cuts = Cutting::even_cuts(grid, 4);
  for (std::int32_t& cut : cuts.at) cut += random.below(2);
  std::ranges::sort(cuts.at);
  CutBound bound(Cutting::of(grid, prices, cuts).value());
  for (const bool early : {false, true}) {
    Split split{cuts, early, {}};
    bound.set(0, split);
    bound.take(bound.fitted(setup, Layer::start(setup.words()), early, Meter()).value_or(split));
    while (split.shifts.size() < bound.cutting().shift_count())
      split.shifts.push_back(random.between(-500, 500));
    bound.set(2, split);
  }
  return bound;
}

/// The last layer of a sweep that asks the bound after every stage.
Layer swept_with(CutBound& bound, const SweepSetup& setup, std::size_t& killed) {
  Stepper stepper(setup);
  StoredLayer stored = first_layer(setup);
  Layer& layer = stored.layer();
  while (!layer.empty() && layer.position < setup.grid().size()) {
    Margins margins = initial_margins(setup, layer);
    bound.lower_margins(setup, layer, margins, Meter());
    killed += std::ranges::count_if(margins, [](int margin) { return margin < 0; });
    drop_negative(layer, margins);
    stepper.step(stored, {}, Meter());
  }
  return layer;
}

TEST(CutBound, LosesNoPackingUnderAnySplit) {
  std::size_t killed = 0;
  for (int seed = 0; seed < kRandomBoards / 2; ++seed) {
    const Problem problem = problem_for(seed);
    if (problem.placements().empty()) continue;
    const Part part(problem.placements(), seed % 2 == 0 ? Order::kRows : Order::kDiagonals);
    const Grid& grid = part.grid;
    const Prices prices = part.prices();
    const Exhausted truth = exhaust(problem);
    const SweepSetup seeking(grid, prices, truth.maximum, {});
    Random random(seed);
    CutBound bound = random_bound(seeking, grid, prices, random);
    EXPECT_FALSE(swept_with(bound, seeking, killed).empty()) << seed;
    const Layer counted =
        swept_with(bound, SweepSetup(grid, prices, truth.maximum, {}, Counting::kAll), killed);
    ASSERT_EQ(counted.size(), 1U) << seed;
    EXPECT_EQ(counted.ways(0).front(), truth.packings) << seed;
  }
  EXPECT_GT(killed, std::size_t{kRandomBoards});
}

class DominoesAtCorners : public testing::Test {
 protected:
  // OEIS A145801 gives 29.
  Part part{Board::rectangle(11, 11).placements(
                Model::named("domino", Touch::kCorners, Turns::kAll).value_or(Model{}).forms()),
            Order::kRows};
  Grid grid = part.grid;
  Prices prices = part.prices();
};

TEST_F(DominoesAtCorners, BalancingLowersTheBound) {
  const SweepSetup setup(grid, prices, 29, {.mirror = false});
  const Layer start = Layer::start(setup.words());
  CutBound bound(Cutting::of(grid, prices, Cutting::even_cuts(grid, 2)).value());
  const auto margin_under = [&](const Split& split) {
    bound.hold(std::array{split});
    Margins margins = initial_margins(setup, start);
    bound.lower_margins(setup, start, margins, Meter());
    return margins.front();
  };
  const Split plain{bound.cutting().cuts(), false, {}};
  const Cost before = margin_under(plain);
  const Cost after = margin_under(bound.fitted(setup, start, false, Meter()).value_or(plain));
  EXPECT_LT(before, setup.slack() - 2 * kScale);
  EXPECT_LT(after, before - kScale / 2);
  EXPECT_GE(after, 0);
}

TEST_F(DominoesAtCorners, ATeamAndItsReplayKeepTheSameStates) {
  const SweepSetup setup(grid, prices, 29, {});
  ThreadTeam::run(3, [&](Team& team) {
    Windows windows(grid, prices, kWindowMemory);
    StoredLayer unit = first_layer(setup, team);
    const auto is_far = [&](const StageProgress& progress) {
      return progress.position > grid.size() * 2 / 3 ? AfterStage::kPause : AfterStage::kGoOn;
    };
    const SweepResult result =
        sweep(setup, unit, {.bounds = usual_bounds(&windows), .after = is_far}, Meter(), team);
    EXPECT_EQ(result.end, SweepResult::End::kPaused);
    EXPECT_FALSE(result.log.splits.empty());

    Windows fresh(grid, prices, kWindowMemory);
    StoredLayer again = first_layer(setup);
    EXPECT_TRUE(replay(setup, again, result.log, unit.position(), {.bounds = usual_bounds(&fresh)},
                       Meter()));
    EXPECT_EQ(team.sum(unit.size()), again.size());
    Sum sum;
    sweep_all(setup, unit, {.bounds = usual_bounds(&windows)}, sum, team);
    follow_clues(setup, {}, {.bounds = usual_bounds(&fresh)}, sum);
    EXPECT_EQ(sum.packing.value_or(Selection{}).size(), 29U);
  });
}

TEST(Subsets, AreFoundAsByComparingAllPairs) {
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    std::set<std::array<Word, 2>> sets;
    while (std::ssize(sets) < 1 + 40 * seed)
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
