#include <gmock/gmock.h>

#include <numeric>

#include "check/sweep/windows.hpp"
#include "search/random.hpp"

namespace {

/// Two rows of sites, in which a placement takes one site and that below it.
check::SweepSetup two_rows(int width) {
  check::Instance instance;
  instance.forms = {{{{0, 0}, {1, 0}}}};
  for (int col = 0; col < width; ++col) {
    instance.placements.push_back({{0, col}});
    instance.sites[{0, col}] = instance.sites[{1, col}] = {};
  }
  return {instance,
          {{"target", 0},
           {"down", width},
           {"right", 1},
           {"exclusion", false},
           {"closing", false},
           {"mirror", false},
           {"dominance", false}}};
}

check::Band band_of(const check::SweepSetup& setup) {
  check::Band band;
  band.sites.resize(setup.size);
  std::iota(band.sites.begin(), band.sites.end(), 0);
  return band;
}

void make_window(int width) {
  const check::SweepSetup setup = two_rows(width);
  check::Budget budget(std::size_t{1} << 30U);
  check::Window::of(setup, band_of(setup), budget);
}

TEST(CheckedWindow, GivesTheSameWithAnyPeriod) {
  const check::SweepSetup setup = two_rows(20);
  check::Budget budget(std::size_t{1} << 30U);
  for (int seed = 0; seed < 40; ++seed) {
    dominomax::Random random(seed);
    check::Band band = band_of(setup);
    std::vector<check::Window::Worths> worths(50);
    for (check::Window::Worths& each : worths) {
      std::ranges::generate(each, [&] { return random.between(-20, 100); });
      check::Band::Trace& trace = band.traces.emplace_back(1, random.below(32));
      while (trace.size() < 3 && random.below(4) > 0)
        trace.push_back(trace.back() + random.between(1, 4));
    }
    const auto plain = check::Window::of(setup, band, budget);
    band.period = 1 + seed % 9;
    const auto periodic = check::Window::of(setup, band, budget);
    plain->set_worths(worths);
    periodic->set_worths(worths);

    for (int step = 0; step <= 40; step += 4) {
      std::vector<check::Window::Key> keys(30);
      for (check::Window::Key& key : keys)
        key.words[0] = random.next() & random.next() & ((1U << std::min(12, 40 - step)) - 1);
      EXPECT_EQ(periodic->best(step, keys), plain->best(step, keys)) << seed << " at " << step;
    }
  }
}

TEST(CheckedWindow, HasAtMost511SitesInAFrontier) {
  EXPECT_NO_THROW(make_window(510));
  EXPECT_THAT([] { make_window(511); },
              testing::ThrowsMessage<std::exception>(testing::HasSubstr("too wide")));
}

}  // namespace
