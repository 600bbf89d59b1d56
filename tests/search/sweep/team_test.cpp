#include "search/team.hpp"

#include <gtest/gtest.h>

#include <array>
#include <atomic>

#include "common/legality.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/sweeping.hpp"
#include "tests/support/thread_team.hpp"

namespace dominomax::test {
namespace {

class LargeDiamond : public testing::Test {
 public:
  const Board board = Board::diamond(kRandomBoards > 100 ? 28 : 16);
  const Grid grid{board.dominoes()};
  const int maximum = std::stoi(data_rows("maxima.csv")[board.rows()][1]);
  const Course course{grid, root_prices(grid, -1, never_stop), maximum, {}};

  [[nodiscard]] Sum alone(const SweepSettings& settings = {}) const {
    Sum sum;
    sweep_all(course, Unit::root(course), settings, sum);
    return sum;
  }

  void expect_packing(Sum sum, const SweepSettings& settings = {}) const {
    follow_clues(course, {}, settings, sum);
    EXPECT_EQ(std::ssize(sum.packing.value_or(Packing{})), maximum);
    EXPECT_NO_THROW(verify(board, sum.packing.value_or(Packing{})));
  }
};

TEST_F(LargeDiamond, ATeamMakesTheStatesOfOneMemberInFewTrips) {
  const Sum one = alone();
  std::array<std::atomic<std::int64_t>, 2> bytes{};
  for (const bool is_slow : {false, true}) {
    const auto work = [&](Team& team) {
      Sum sum;
      sweep_all(course, Unit::root(course, team), {}, sum, team);
      EXPECT_LT(team.traffic().trips, 3 * sum.stages);
      bytes.at(is_slow ? 1 : 0) += team.traffic().bytes;
      EXPECT_EQ(team.sum(sum.states), one.states);
      EXPECT_TRUE(sum.clue);
      if (team.member() == 0) expect_packing(sum);
    };
    EXPECT_EQ(ThreadTeam::run(3, work, is_slow), 0U);
  }
  // The allotment is fitted at a pruning, and the smaller board has none.
  EXPECT_TRUE(bytes[1] != bytes[0] || kRandomBoards < 100);
}

TEST_F(LargeDiamond, ATeamSplitsALayerThatItMayNotHold) {
  ThreadTeam::run(3, [&](Team& team) {
    Sum sum;
    sweep_all(course, Unit::root(course, team), {kRandomBoards > 100 ? 10000U : 100U}, sum, team);
    EXPECT_GT(sum.splits, 0);
    if (team.member() == 0) expect_packing(sum);
  });
}

TEST_F(LargeDiamond, ShelvesChangeNoStateAloneOrInATeam) {
  const Sum whole = alone();
  const SweepSettings tight{.room = room_for(whole.largest / 30)};
  const Sum shelved = alone(tight);
  EXPECT_EQ(shelved.states, whole.states);
  EXPECT_TRUE(shelved.clue);
  expect_packing(shelved, tight);
  ThreadTeam::run(2, [&](Team& team) {
    Sum sum;
    sweep_all(course, Unit::root(course, team), tight, sum, team);
    EXPECT_EQ(team.sum(sum.states), whole.states);
  });
}

TEST_F(LargeDiamond, AClueLeavesFewStates) {
  Unit unit = Unit::root(course);
  unit.give_up_trail();
  Sum sum;
  sweep_all(course, unit, {}, sum);
  const std::int64_t first = std::exchange(sum.states, 0);
  follow_clues(course, {}, {}, sum);
  EXPECT_EQ(sum.clues, 1);
  EXPECT_LT(sum.states, first);
}

/// Fails once some words have been put on all such shelves.
class FullShelf : public PretendedShelf {
 public:
  explicit FullShelf(std::atomic<std::int64_t>& room) : room_(&room) {}
  void put(std::span<const Word> words) override {
    *room_ -= std::ssize(words);
    if (*room_ < 0) throw std::length_error("full");
    PretendedShelf::put(words);
  }

 private:
  std::atomic<std::int64_t>* room_;
};

TEST_F(LargeDiamond, MembersThatFailAtAnyPointEndTheirTeamAndLeaveNoLetter) {
  for (int seed = 0; seed < 12; ++seed) {
    std::atomic<std::int64_t> words = std::int64_t{150} * seed;
    std::atomic<int> ended = 0;
    const auto work = [&](Team& team) {
      SweepSettings settings;
      if (team.member() <= seed % 2)
        settings.room = {8, [&] { return std::make_unique<FullShelf>(words); }};
      Unit unit = Unit::root(course, team);
      try {
        sweep(course, unit, settings, never_stop, team);
      } catch (const TeamBroken&) {
        ++ended;
      } catch (const std::length_error&) {
        team.leave();
        ++ended;
      }
    };
    EXPECT_EQ(ThreadTeam::run(3, work), 0U) << seed;
    EXPECT_EQ(ended, 3) << seed;
  }
}

/// It keeps nothing. State i of those that it is given back has the frontier i.
class CountingShelf : public Shelf {
 public:
  void put(std::span<const Word> /*words*/) override {}
  void get(std::size_t first, std::span<Word> words) const override {
    words.front() = first / 3;
    words[words.size() - 3] = (first + words.size()) / 3 - 1;
  }
};

TEST(Pile, CountsPastThirtyTwoBits) {
  constexpr std::size_t kInWave = (1U << 16U) + 1;
  constexpr std::size_t kWaves = 70000;
  const Room room{4 * (kInWave - 1), [] { return std::make_unique<CountingShelf>(); }};
  const Layer wave{0, 1, Buffer<Word>(3 * kInWave, 0)};
  Pile pile(wave.without_states());
  for (std::size_t i = 0; i < kWaves; ++i) pile.add(wave, room);
  ASSERT_EQ(pile.size(), kWaves * kInWave);
  ASSERT_GT(pile.size(), std::size_t{1} << 32U);
  Word next = 0;
  EXPECT_TRUE(pile.for_each_wave([&](const Layer& each) {
    return each.frontier(0)[0] == std::exchange(next, each.frontier(each.size() - 1)[0] + 1);
  }));
  EXPECT_EQ(next, pile.size());

  Tally tally;
  for (int member = 0; member < 3; ++member)
    tally.add({.held = pile.size(), .fullest = pile.size()});
  EXPECT_EQ(tally.held, 3 * tally.fullest);
}

}  // namespace
}  // namespace dominomax::test
