#include "search/trials/forecast.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "common/geometry/board.hpp"
#include "search/bounds/bounds.hpp"
#include "tests/support/part.hpp"

namespace dominomax::test {
namespace {

SweepSetup setup_of_diamond(int n) {
  const test::Part part(Board::diamond(n).dominoes());
  const Grid& grid = part.grid;
  const Prices prices = part.prices(0);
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
  const SweepSetup setup = setup_of_diamond(28);
  StoredLayer unit = first_layer(setup);
  Profile profile;
  const SweepResult result =
      sweep(setup, unit, {.bounds = usual_bounds(), .profile = &profile}, Meter());
  EXPECT_GT(result.states, 0);
  EXPECT_EQ(profile.states_in(), result.states);
  EXPECT_GE(profile.largest, result.largest);
  EXPECT_EQ(profile.logged, result.log.numbers_on_disk());
  EXPECT_TRUE(profile.is_valid());
  profile.states.front() = NAN;
  EXPECT_FALSE(profile.is_valid());
}

TEST(Forecast, ASweepThatTheTrialsFinishIsKnownExactly) {
  const SweepSetup setup = setup_of_diamond(28);
  StoredLayer unit = first_layer(setup);
  const SweepResult result = sweep(setup, unit, {usual_bounds()}, Meter());
  Windows none(setup.grid(), setup.prices(), 0);
  const Forecast forecast = Forecast::by_trials(setup, none, Meter()).value();
  EXPECT_NEAR(forecast.rest(setup, {}, 0).states, result.states, 1);
}

TEST(Forecast, ACountIsForeseenAlsoFromTrialsThatRiseSteeply) {
  // The handicaps in placements, and the states, of trials for the count of D_30.
  const std::vector<std::pair<double, double>> series{{0.73, 116e3}, {0.63, 167e3}, {0.52, 838e3},
                                                      {0.48, 1.5e6}, {0.42, 1.8e6}, {0.32, 3.4e6}};
  constexpr double kTrueStates = 34e6;
  const test::Part part(Board::diamond(30).dominoes());
  const Grid& grid = part.grid;
  const Prices prices = part.prices(0);
  const SweepSetup setup(grid, prices, prices.upper_bound(), {}, Counting::kAll);
  std::vector<Trial> trials;
  for (const auto& [placements, states] : series) {
    trials.push_back({static_cast<Cost>(placements * kScale), even_profile(states, 1)});
    if (trials.size() < 3) continue;  // The steep rise begins with the third.
    const double foreseen = Forecast::beyond(trials, setup, false).rest(setup, {}, 0).states;
    EXPECT_LT(std::abs(std::log(foreseen / kTrueStates)), std::log(3)) << placements;
  }
}

TEST(Forecast, WhatASweepHasDoneOutweighsWhatWasForeseen) {
  const SweepSetup setup = setup_of_diamond(28);
  constexpr double kEach = 1e6;
  constexpr int kLength = Profile::kStretches * 5 / 8;
  constexpr int kDone = Profile::kStretches / 2;
  const Profile last = even_profile(kEach, kLength);
  const Forecast forecast = Forecast::by_refutation(last, last.states_in() / 4);
  const Forecast::Rest at_start = forecast.rest(setup, {}, 0);
  EXPECT_GT(at_start.states, 3 * last.states_in());

  const int middle = setup.grid().size() / 2 + 1;
  for (const double growth : {2, 50}) {
    const Forecast::Rest rest = forecast.rest(setup, even_profile(growth * kEach, kDone), middle);
    const double left = growth * kEach * (kLength - kDone);
    EXPECT_LT(std::abs(std::log(rest.states / left)), std::log(3)) << growth;
    EXPECT_NEAR(rest.seconds, rest.states / 1e6, 1e-3);
    EXPECT_LT(rest.spread, at_start.spread);
  }
}

}  // namespace
}  // namespace dominomax::test
