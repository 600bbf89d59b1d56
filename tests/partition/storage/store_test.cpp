#include "partition/storage/store.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <future>

#include "partition/storage/archive.hpp"
#include "partition/storage/envelope.hpp"
#include "partition/storage/ledger_file.hpp"
#include "partition/storage/scratch.hpp"
#include "tests/support/expect.hpp"

namespace dominomax::test {
namespace {

/// A board with two checkpoints, which differ in their number of attempts.
class StoreTest : public testing::Test {
 protected:
  StoreTest() {
    Store first = store();
    Ledger ledger = open(first);
    for (const int attempts : {1, 2}) {
      ledger.parts().front().effort().attempts = attempts;
      first.save(ledger, false, false);
    }
    bytes = read_file(newest, 1U << 20U);
  }

  Store store() {
    lock.emplace(scratch.path());
    return {board_directory(scratch.path(), problem), &*lock,
            [&](const std::string& text) { warnings += text; }};
  }
  Ledger open(Store& opened) const { return opened.open(problem, true); }
  int attempts() { return store().open(problem, true).parts().front().effort().attempts; }

  void expect_fall_back(const std::string& content, const std::string& cause) {
    write_file(newest, {content});
    warnings.clear();
    EXPECT_EQ(attempts(), 1);
    EXPECT_THAT(warnings,
                testing::AllOf(testing::HasSubstr(newest.string()), testing::HasSubstr(cause)));
  }

  Scratch scratch;
  std::optional<RunLock> lock;
  Problem problem = Problem::diamond(7);
  Path newest = scratch.path() / "diamond-7/checkpoint-000002";
  std::string bytes;
  std::string warnings;
};

TEST_F(StoreTest, ResumesFromTheNewest) {
  EXPECT_EQ(attempts(), 2);
  EXPECT_EQ(warnings, "");
}

TEST_F(StoreTest, FallsBackFromCutOffAndFlippedFiles) {
  for (std::size_t i = 0; i < bytes.size(); i += i < 24 ? 1 : 7) {
    expect_fall_back(bytes.substr(0, i), "cut off");
    std::string flipped = bytes;
    flipped[i] = static_cast<char>(flipped[i] ^ 1 << i % 8);
    expect_fall_back(flipped, "");
  }
}

TEST_F(StoreTest, FallsBackFromNewerAndForeignFiles) {
  std::string newer = bytes;
  newer[8] = kCheckpointVersion + 1;
  expect_fall_back(newer, "newer dominomax");
  expect_fall_back(std::string(100, 'x'), "not a dominomax checkpoint");
  const std::string other = ledger_bytes(Ledger(Problem::diamond(8)));
  expect_fall_back(envelope_for(kCheckpointMagic, other) + other, "another board, diamond-8");
  const std::string huge(64, '\x7F');
  expect_fall_back(envelope_for(kCheckpointMagic, huge) + huge, "longer than the file");
}

TEST_F(StoreTest, AReaderFollowsARunThatOutpacesIt) {
  // Each pipe holds the reader up, while the run replaces the files that it has listed.
  const Path board = newest.parent_path();
  const auto numbered = [&](int number) {
    return board / ("checkpoint-00000" + std::to_string(number));
  };
  ASSERT_EQ(::mkfifo(numbered(3).c_str(), S_IRWXU), 0);
  auto reading = std::async(std::launch::async, Checkpoints::read, board, nullptr);
  for (const int number : {3, 4, 5}) {
    int pipe = -1;
    while ((pipe = ::open(numbered(number).c_str(), O_WRONLY | O_NONBLOCK)) < 0)
      ASSERT_EQ(reading.wait_for(std::chrono::milliseconds(1)), std::future_status::timeout);
    if (number < 5) {
      EXPECT_EQ(::mkfifo(numbered(number + 1).c_str(), S_IRWXU), 0);
    } else {
      write_file(numbered(number + 1), {bytes});
    }
    for (int old = 1; old <= number; ++old) std::filesystem::remove(numbered(old));
    ::close(pipe);
  }
  const Checkpoints found = reading.get();
  EXPECT_THAT(found.rejected, testing::IsEmpty());
  EXPECT_THAT(found.good, testing::ElementsAre(numbered(6)));
}

TEST_F(StoreTest, NeverTouchesARejectedFile) {
  write_file(newest, {"damaged"});
  for (int run = 0; run < 4; ++run) {
    Store again = store();
    again.save(open(again), false, false);
  }
  EXPECT_EQ(read_file(newest, 100), "damaged");
}

TEST_F(StoreTest, RefusesToStartAgainOverDamagedFiles) {
  write_file(newest, {"damaged"});
  std::filesystem::remove(newest.parent_path() / "checkpoint-000001");
  EXPECT_THAT([&] { attempts(); }, refuses("no earlier checkpoint"));
}

TEST(SweepLedger, IsCompleteOnlyWhenEveryUnitIsDoneAndHasItsProof) {
  SweepLedger sweep(5, {});
  sweep.close(sweep.lease(), {{{"a"}}, {{{{}, {9}}, {"s0"}}, {{{9}, {}}, {"s1"}}}, {}});
  sweep.close(sweep.lease(), {{{"b1"}, {"b2"}}, {}, Big{3}});
  const int last = sweep.lease();
  EXPECT_FALSE(sweep.complete());
  EXPECT_FALSE(sweep.has_waiting());
  sweep.recover();  // As after a kill.
  EXPECT_EQ(sweep.lease(), last);
  sweep.close(last, {{{"c"}}, {}, Big{4}});
  EXPECT_TRUE(sweep.complete());
  EXPECT_THAT(sweep.files(), testing::UnorderedElementsAre("a", "b1", "b2", "c"));
  EXPECT_EQ(sweep.count(), Big{7});

  EXPECT_THAT(sweep.mend([](const ProofFile& file) { return file.name != "b1"; }),
              testing::ElementsAre("b1"));
  EXPECT_FALSE(sweep.complete());
  EXPECT_THAT(sweep.files(), testing::UnorderedElementsAre("a", "c"));
  EXPECT_EQ(sweep.count(), Big{4});
  EXPECT_EQ(sweep.units()[sweep.lease()].states.range.from, Key{9});
}

TEST(SweepLedger, WanesOnceItsLayerIsFarBelowItsLargest) {
  SweepLedger sweep(5, {});
  for (const auto& [size, wanes] :
       {std::pair{100U, false}, {1000U, false}, {400U, false}, {100U, true}, {900U, false}}) {
    sweep.close(sweep.lease(), {{{"proof/a"}}, {{.range = {}, .files = {}, .size = size}}, {}});
    EXPECT_EQ(sweep.is_waning(), wanes) << size;
  }
}

TEST(SweepLedger, KeepsItsCostsAndRefusesWildOnes) {
  SweepLedger sweep(5, {});
  sweep.history().profile.add_stage(0.5, 1000, 70);
  sweep.history().states_before = 250;
  auto saved = archive::unpack<SweepLedger>(archive::pack(sweep), kCheckpointVersion);
  saved.recover();
  EXPECT_EQ(saved.history().profile.states, sweep.history().profile.states);
  EXPECT_EQ(saved.history().states_before, 250);
  saved.history().profile.states.pop_back();
  EXPECT_ANY_THROW(saved.recover());
}

TEST(SweepLedger, ACheckpointClosesAUnitOnlyIfItsLeaseComesToNothing) {
  SweepLedger sweep(5, {});
  sweep.draft(sweep.lease(),
              {{{"proof/draft"}}, {{.range = {}, .files = {"states/a"}, .position = 16}}, {}});
  EXPECT_THAT(sweep.files(), testing::UnorderedElementsAre("proof/draft", "states/a"));

  auto killed = archive::unpack<SweepLedger>(archive::pack(sweep), kCheckpointVersion);
  killed.recover();
  SweepLedger recalled = sweep;
  recalled.release(0);
  for (SweepLedger* each : {&killed, &recalled}) {
    EXPECT_EQ(each->units().at(each->lease()).states.position, 16);
    EXPECT_FALSE(each->has_waiting() || each->complete());
  }

  sweep.close(0, {{{"proof/whole"}}, {}, {}});
  EXPECT_TRUE(sweep.complete());
  EXPECT_THAT(sweep.files(), testing::ElementsAre("proof/whole"));
}

TEST(SweepLedger, FollowsAClueFromTheRootAndNeverRefutesByIt) {
  SweepLedger sweep(5, {});
  sweep.close(sweep.lease(), {{{"proof/a"}}, {{}}, {}});
  sweep.lease();
  sweep.follow({32, 0xFEDCBA9876543210U, 7, 16});
  EXPECT_EQ(sweep.epoch(), 1);

  auto saved = archive::unpack<SweepLedger>(archive::pack(sweep), kCheckpointVersion);
  saved.recover();
  EXPECT_EQ(saved.clues(), sweep.clues());
  EXPECT_EQ(saved.lease(), 0);
  EXPECT_ANY_THROW(saved.close(0, {{{"proof/b"}}, {}, {}}));
  EXPECT_FALSE(saved.complete());
}

}  // namespace
}  // namespace dominomax::test
