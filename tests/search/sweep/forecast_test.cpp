#include "search/sweep/forecast.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "common/board.hpp"
#include "search/prices/root_prices.hpp"

namespace dominomax::test {
namespace {

Course course_of_diamond(int n) {
  const Grid grid(Board::diamond(n).dominoes());
  const Prices prices = root_prices(grid, 0, never_stop);
  return {grid, prices, prices.upper_bound(), {}};
}

/// A sweep that makes `each` states in each of its first stretches.
Profile even_profile(double each, int stretches) {
  Profile profile;
  for (int i = 0; i < stretches; ++i)
    profile.add_stage((i + 0.5) / Profile::kStretches, each, each);
  profile.seconds = profile.states_in() / 1e6;
  return profile;
}

TEST(Forecast, AProfileHoldsEveryStateOfItsSweep) {
  const Course course = course_of_diamond(28);
  Unit unit = Unit::root(course);
  Profile profile;
  const SweepResult result = sweep(course, unit, {.profile = &profile}, never_stop);
  EXPECT_GT(result.states, 0);
  EXPECT_EQ(profile.states_in(), result.states);
  EXPECT_GE(profile.largest, result.largest);
  EXPECT_EQ(profile.logged, result.log.numbers_on_disk());
  EXPECT_TRUE(profile.is_valid());
  profile.states.front() = NAN;
  EXPECT_FALSE(profile.is_valid());
}

TEST(Forecast, ASweepThatTheTrialsFinishIsKnownExactly) {
  const Course course = course_of_diamond(28);
  Unit unit = Unit::root(course);
  const SweepResult result = sweep(course, unit, {}, never_stop);
  const Forecast forecast = Forecast::by_trials(course, nullptr, never_stop).value();
  EXPECT_NEAR(forecast.rest(course, {}, 0).states, result.states, 1);
}

TEST(Forecast, ACountIsForeseenAlsoFromTrialsThatRiseSteeply) {
  // The handicaps in bricks, and the states, of trials for the count of D_30.
  const std::vector<std::pair<double, double>> series{{0.73, 116e3}, {0.63, 167e3}, {0.52, 838e3},
                                                      {0.48, 1.5e6}, {0.42, 1.8e6}, {0.32, 3.4e6}};
  constexpr double kTrueStates = 34e6;
  const Grid grid(Board::diamond(30).dominoes());
  const Prices prices = root_prices(grid, 0, never_stop);
  const Course course(grid, prices, prices.upper_bound(), {}, Counting::kAll);
  std::vector<Trial> trials;
  for (const auto& [bricks, states] : series) {
    trials.push_back({static_cast<Cost>(bricks * kScale), even_profile(states, 1)});
    if (trials.size() < 3) continue;  // The steep rise begins with the third.
    const double foreseen = Forecast::beyond(trials, course, false).rest(course, {}, 0).states;
    EXPECT_LT(std::abs(std::log(foreseen / kTrueStates)), std::log(3)) << bricks;
  }
}

TEST(Forecast, WhatASweepHasDoneOutweighsWhatWasForeseen) {
  const Course course = course_of_diamond(28);
  constexpr double kEach = 1e6;
  constexpr int kLength = Profile::kStretches * 5 / 8;
  constexpr int kDone = Profile::kStretches / 2;
  const Profile last = even_profile(kEach, kLength);
  const Forecast forecast = Forecast::by_refutation(last, last.states_in() / 4);
  const Forecast::Rest at_start = forecast.rest(course, {}, 0);
  EXPECT_GT(at_start.states, 3 * last.states_in());

  const int middle = course.grid().size() / 2 + 1;
  for (const double growth : {2, 50}) {
    const Forecast::Rest rest = forecast.rest(course, even_profile(growth * kEach, kDone), middle);
    const double left = growth * kEach * (kLength - kDone);
    EXPECT_LT(std::abs(std::log(rest.states / left)), std::log(3)) << growth;
    EXPECT_NEAR(rest.seconds, rest.states / 1e6, 1e-3);
    EXPECT_LT(rest.spread, at_start.spread);
  }
}

}  // namespace
}  // namespace dominomax::test
