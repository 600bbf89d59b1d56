#include "partition/ranks/silence.hpp"

#include <gmock/gmock.h>

namespace dominomax::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(Silences, AsksASilentRankAndThenCallsItLost) {
  Silences silences(8);
  silences.watch(1);
  silences.watch(2);
  EXPECT_THAT(silences.pass(0.5), IsEmpty());
  for (int second = 0; second < 8; ++second) {
    EXPECT_THAT(silences.lost(), IsEmpty());
    silences.hear(1);
    EXPECT_THAT(silences.pass(1), ElementsAre(1, 2));
  }
  EXPECT_THAT(silences.lost(), ElementsAre(2));
}

TEST(Silences, WatchesARankUntilAllHaveReleasedIt) {
  Silences silences(1);
  silences.watch(0);
  silences.watch(0);
  silences.release(0);
  silences.pass(1);
  EXPECT_THAT(silences.lost(), ElementsAre(0));
  silences.release(0);
  EXPECT_THAT(silences.lost(), IsEmpty());
}

TEST(Silences, AShorterTimeoutCountsFromNow) {
  Silences silences(100);
  silences.watch(1);
  silences.pass(10);
  silences.shorten(3);
  EXPECT_THAT(silences.lost(), IsEmpty());
  silences.pass(3);
  EXPECT_THAT(silences.lost(), ElementsAre(1));
}

}  // namespace
}  // namespace dominomax::test
