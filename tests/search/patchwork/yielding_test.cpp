#include "search/patchwork/yielding.hpp"

#include <gtest/gtest.h>

#include <map>
#include <numeric>

#include "search/patchwork/allowance.hpp"
#include "search/random.hpp"

namespace dominomax::test {
namespace {

using Rows = std::map<std::vector<Word>, Cost>;

/// Its items in use lie in two words, and are so few that many rows differ in one.
Table random_table(int seed) {
  constexpr int kItems = 70;
  Random random(seed);
  Table table;
  table.crossing.resize(kItems);
  std::iota(table.crossing.begin(), table.crossing.end(), 0);
  for (int item = 0; item < kItems; ++item) table.dues.push_back(random.between(-2, 12));
  Rows rows;
  for (int i = 0; i < 1 << (seed % 15); ++i)
    rows[{random.next() << 56U, random.next() % 64}] = random.below(20);
  for (const auto& [key, waste] : rows) {
    table.keys.insert(table.keys.end(), key.begin(), key.end());
    table.wastes.push_back(waste);
    table.sources.emplace_back();
  }
  return table;
}

Rows rows_of(const Table& table) {
  Rows rows;
  for (std::size_t row = 0; row < table.size(); ++row)
    rows[{table.key(row), table.key(row + 1)}] = table.wastes[row];
  return rows;
}

TEST(Yielding, DropsJustTheRowsThatTheRuleNames) {
  std::size_t dropped = 0;
  for (int seed = 0; seed < 30; ++seed) {
    Table table = random_table(seed);
    const Rows all = rows_of(table);
    Rows kept = all;
    for (std::size_t row = 0; row < table.size(); ++row) {
      const std::vector<Word> key(table.key(row), table.key(row + 1));
      table.for_each_chosen(row, [&](std::size_t bit) {
        std::vector<Word> less = key;
        less[bit / kWordBits] ^= Word{1} << bit % kWordBits;
        if (all.contains(less) && all.at(less) + table.dues[bit] <= all.at(key)) kept.erase(key);
      });
    }
    drop_yielding(table, Meter());
    EXPECT_EQ(rows_of(table), kept) << seed;
    dropped += all.size() - kept.size();
  }
  EXPECT_GT(dropped, 1000U);
}

TEST(Yielding, CountsItsWorkAndCanBeStopped) {
  Table table = random_table(14);
  const Rows all = rows_of(table);
  EXPECT_EQ(drop_yielding(table, Meter([] { return true; })), 0);
  EXPECT_EQ(rows_of(table), all);
  EXPECT_GT(drop_yielding(table, Meter()), std::ssize(all) / 2);
}

TEST(PatchAllowance, FavoursASparsePartOnlyAtFirst) {
  const PatchAllowance sparse(tuning.sparse_below / 2);
  EXPECT_LT(sparse.sweep_before(3), sparse.work(3) / 4);
  EXPECT_GT(sparse.sweep_before(10), sparse.work(10) * 0.9);
}

}  // namespace
}  // namespace dominomax::test
