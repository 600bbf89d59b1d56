#include "partition/work/save_timer.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "common/clock.hpp"
#include "common/tuning.hpp"

namespace dominomax::test {
namespace {

struct Spent {
  double seconds = 0;
  double on_files = 0;
  double last_save = 0;
};

/// A sweep whose layer doubles every `doubling` stages, on a disk that takes as long as 3 stages.
Spent pretend(double deadline, double doubling, double most_states) {
  constexpr double kStatesInSecond = 1e7;
  SaveTimer timer({tuning.checkpoint_seconds, tuning.checkpoint_odds}, deadline);
  timer.note_files(0, 0.001, 1);
  Spent spent;
  for (int stage = 0; spent.seconds < std::min(deadline, 24 * kSecondsInHour); ++stage) {
    const double size = std::min(most_states, 1e6 * std::exp2(stage / doubling));
    spent.seconds += size / kStatesInSecond;
    if (!timer.is_due(spent.seconds, static_cast<std::size_t>(size))) continue;
    const double cost = 3 * size / kStatesInSecond;
    spent.on_files += cost;
    spent.last_save = spent.seconds += cost;
    timer.note_files(spent.seconds, cost, static_cast<std::size_t>(size));
  }
  return spent;
}

TEST(SaveTimer, FilesTakeUnderTwoPercentOfALongTaskHoweverItGrows) {
  for (const double doubling : {5, 50, 500}) {
    const Spent spent = pretend(INFINITY, doubling, 2e8);
    EXPECT_GT(spent.last_save, 20 * kSecondsInHour);
    EXPECT_LT(spent.on_files, 0.02 * spent.seconds) << doubling;
  }
}

TEST(SaveTimer, ASlowSaveEndsShortlyBeforeTheDeadline) {
  // A stage takes 100 s, and a save 300. That is too dear for a checkpoint within these hours.
  for (const double deadline : {kSecondsInHour, 1.5 * kSecondsInHour, 4 * kSecondsInHour}) {
    const Spent spent = pretend(deadline, 5, 1e9);
    EXPECT_LE(spent.last_save, deadline);
    EXPECT_GT(spent.last_save, deadline - 600);
  }
}

TEST(SaveTimer, ALayerThatExplodesIsStillSavedBeforeTheDeadline) {
  constexpr double kStatesInSecond = 3e6;
  for (const double growth : {2, 3, 4}) {
    for (const double deadline : {300, 450, 600, 1000, 5000}) {
      SaveTimer timer({tuning.checkpoint_seconds, tuning.checkpoint_odds}, deadline);
      timer.note_files(0, 1, 1 << 22);
      double saved = 0;
      for (double now = 0, size = 1 << 22; now < deadline; size *= growth) {
        // A save takes as long as a stage, half of which is its merge.
        const double stage = size / kStatesInSecond;
        const bool is_due = timer.is_due(now + stage / 2, static_cast<std::size_t>(size));
        now += stage;
        if (!is_due) continue;
        now += stage;
        if (now < deadline) saved = now;
        timer.note_files(now, stage, static_cast<std::size_t>(size));
      }
      EXPECT_GT(saved, deadline / (2 * growth)) << growth << ' ' << deadline;
    }
  }
}

TEST(SaveTimer, ASlowSaveOfASmallLayerPutsOffNoCheckpointForLong) {
  constexpr std::size_t kLarge = 1'000'000'000;
  SaveTimer timer({tuning.checkpoint_seconds, tuning.checkpoint_odds}, INFINITY);
  timer.note_files(0, 5, 1);
  EXPECT_FALSE(timer.is_due(0.9 * kSecondsInHour, kLarge));
  EXPECT_TRUE(timer.is_due(1.1 * kSecondsInHour, kLarge));
}

}  // namespace
}  // namespace dominomax::test
