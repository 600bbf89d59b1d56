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
