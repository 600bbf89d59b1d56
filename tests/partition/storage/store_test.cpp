#include "partition/storage/store.hpp"

#include "partition/storage/envelope.hpp"
#include "partition/storage/scratch.hpp"
#include "tests/support/expect.hpp"

namespace dominomax::test {
namespace {

/// A board with two checkpoints, which differ in their number of attempts.
class StoreTest : public testing::Test {
 protected:
  StoreTest() {
    Store store(scratch.path(), problem, true);
    Ledger ledger = open(store);
    for (const int attempts : {1, 2}) {
      ledger.effort().attempts = attempts;
      store.save(ledger, false, false);
    }
    bytes = read_file(newest, 1U << 20U);
  }

  Ledger open(Store& store) {
    return store.open(problem, Order::kNarrowest,
                      [&](const std::string& text) { warnings += text; });
  }

  void expect_fall_back(const std::string& content, const std::string& cause) {
    write_file(newest, {content});
    warnings.clear();
    Store store(scratch.path(), problem, true);
    EXPECT_EQ(open(store).effort().attempts, 1);
    EXPECT_THAT(warnings,
                testing::AllOf(testing::HasSubstr(newest.string()), testing::HasSubstr(cause)));
  }

  Scratch scratch;
  Problem problem = Problem::diamond(7);
  Path newest = scratch.path() / "diamond-7/checkpoint-000002";
  std::string bytes;
  std::string warnings;
};

TEST_F(StoreTest, ResumesFromTheNewest) {
  Store store(scratch.path(), problem, true);
  EXPECT_EQ(open(store).effort().attempts, 2);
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
  newer[8] = 2;
  expect_fall_back(newer, "newer dominomax");
  expect_fall_back(std::string(100, 'x'), "not a dominomax checkpoint");
  const std::string other = Ledger(Problem::diamond(8), Order::kRows).to_bytes();
  expect_fall_back(envelope_for(kCheckpointMagic, other) + other, "another board, diamond-8");
  const std::string huge(64, '\x7F');
  expect_fall_back(envelope_for(kCheckpointMagic, huge) + huge, "longer than the file");
}

TEST_F(StoreTest, NeverTouchesARejectedFile) {
  write_file(newest, {"damaged"});
  for (int run = 0; run < 4; ++run) {
    Store store(scratch.path(), problem, true);
    store.save(open(store), false, false);
  }
  EXPECT_EQ(read_file(newest, 100), "damaged");
}

TEST_F(StoreTest, RefusesToStartAgainOverDamagedFiles) {
  write_file(newest, {"damaged"});
  std::filesystem::remove(newest.parent_path() / "checkpoint-000001");
  Store store(scratch.path(), problem, true);
  EXPECT_THAT([&] { open(store); }, refuses("no earlier checkpoint"));
}

TEST(SweepLedger, RefutesOnlyWhenEveryUnitIsDone) {
  SweepLedger sweep(5, {});
  sweep.close(sweep.lease(), {"a"}, {{{{}, {9}}, "s0"}, {{{9}, {}}, "s1"}});
  sweep.close(sweep.lease(), {"b1", "b2"}, {});
  const int last = sweep.lease();
  EXPECT_FALSE(sweep.refuted());
  EXPECT_FALSE(sweep.has_waiting());
  sweep.recover();  // As after a kill.
  EXPECT_EQ(sweep.lease(), last);
  sweep.close(last, {"c"}, {});
  EXPECT_TRUE(sweep.refuted());
  EXPECT_THAT(sweep.files(), testing::UnorderedElementsAre("a", "b1", "b2", "c"));
}

}  // namespace
}  // namespace dominomax::test
