#include "partition/catalogue.hpp"

#include <gtest/gtest.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <cmath>
#include <map>
#include <set>

#include "common/tuning.hpp"
#include "diamond/construction.hpp"
#include "search/count/patched.hpp"
#include "search/count/swept.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/part.hpp"
#include "tests/support/piece_oracle.hpp"
#include "tests/support/sweeping.hpp"

namespace dominomax::test {
namespace {

using MaskSet = std::set<std::vector<std::uint64_t>>;

template <class T>
T value_of(std::optional<T> maybe) {
  if (!maybe) throw std::logic_error("nothing has stopped it");
  return std::move(*maybe);
}

Catalogue catalogue_of(const Problem& problem, const Packing& best) {
  return value_of(Catalogue::of(problem, best, {storage_for(0).new_spill}, Meter()));
}

/// A diagram, with its placements.
struct Listed {
  Diagram diagram;
  const Part* part;

  [[nodiscard]] Big size() const { return diagram.size(); }
  [[nodiscard]] Packing at(const Big& number) const { return part->packing(diagram.at(number)); }
};

/// The packing whose pieces have these masks.
Packing packing_with(const std::vector<std::uint64_t>& masks, const Problem& problem) {
  Packing packing = problem.placements();
  std::erase_if(packing, [&](const Placement& each) {
    return !std::ranges::binary_search(masks, masks_of({each}).front());
  });
  return packing;
}

template <class Numbered>
std::vector<Packing> whole_list(const Numbered& numbered) {
  std::vector<Packing> all;
  for (Big number; number < numbered.size(); ++number)
    std::ranges::sort(all.emplace_back(numbered.at(number)));
  return all;
}

void expect_exactly(const std::vector<Packing>& list, const Exhausted& truth) {
  MaskSet found;
  for (const Packing& packing : list) found.insert(masks_of(packing));
  EXPECT_EQ(list.size(), truth.packings);
  EXPECT_EQ(found, truth.all);
}

/// Calls `test` with seeded problems of every model, where the oracle has listed all packings.
template <class Test>
void for_listed_problems(int step, const Test& test) {
  const std::vector<Model> models = all_models();
  int tried = 0;
  for (int seed = 0; seed < std::ssize(models); seed += step * 200 / kRandomBoards) {
    Problem problem = Problem::custom("board", small_board(seed));
    problem.model = models[seed];
    const Exhausted truth = exhaust(problem);
    if (truth.all.empty() || truth.maximum == 0) continue;
    SCOPED_TRACE(problem.title() + ", seed " + std::to_string(seed));
    test(problem, truth, seed);
    ++tried;
  }
  EXPECT_GT(tried, 0);
}

TEST(Catalogue, ListsJustTheMaximumPackingsOfEveryModelAndTellsHowOftenTheyCoverEachCell) {
  for_listed_problems(1, [](const Problem& problem, const Exhausted& truth, int seed) {
    tuning.dense_from = seed % 2 == 0 ? Tuning().dense_from : 0;
    const Catalogue catalogue = catalogue_of(problem, packing_with(*truth.all.begin(), problem));
    tuning = {};
    expect_exactly(whole_list(catalogue), truth);
    const Cover cover = value_of(catalogue.cover(Meter()));
    problem.board.for_each_place([&](Place at) {
      std::uint64_t covering = 0;
      for (const std::vector<std::uint64_t>& masks : truth.all) {
        for (const std::uint64_t mask : masks) covering += mask >> (8 * at.row + at.col) & 1U;
      }
      EXPECT_EQ(cover.at(at), Big{covering});
    });
  });
}

TEST(Catalogue, APatchworkKeepsEveryTieUnderAnyPrices) {
  for_listed_problems(5, [](const Problem& problem, const Exhausted& truth, int seed) {
    const Part part(problem.placements());
    const Grid& grid = part.grid;
    const Prices prices = prices_for_case(part, seed, 10);
    const PatchworkResult result = patchwork(
        Network::of(part.instance, grid, prices),
        {.slack = prices.slack(truth.maximum), .counting = true, .keeps_records = true}, Meter());
    expect_exactly(whole_list(Listed{diagram_of(result.records, grid, SIZE_MAX), &part}), truth);
  });
}

TEST(Catalogue, ASweepsNumbersDependOnNeitherPricesNorPausesNorMemory) {
  for_listed_problems(5, [](const Problem& problem, const Exhausted& truth, int seed) {
    const Part part(problem.placements());
    const Grid& grid = part.grid;
    const auto list = [&](const Prices& prices, std::size_t memory, double states) {
      Windows windows(grid, prices, memory / 64);
      RecordedSweep trip(windows, truth.maximum, memory, storage_for(0).new_spill);
      while (!trip.go_out(
          states, [](double /*share*/) {}, Meter()))
        ++states;
      return whole_list(Listed{value_of(trip.come_back(SIZE_MAX, Meter())), &part});
    };
    const std::vector<Packing> plain = list(prices_for_case(part, 0, 0), SIZE_MAX, INFINITY);
    expect_exactly(plain, truth);
    EXPECT_EQ(list(prices_for_case(part, 3 * seed + 2, 10), 20'000, 50), plain);
  });
}

TEST(Catalogue, LosesNoPackingToPeeling) {
  for (const int n : {12, 13, 14}) {
    const Big peeled = catalogue_of(Problem::diamond(n), best_diamond_packing(n)).size();
    tuning.counting_rounds = 0;
    EXPECT_EQ(catalogue_of(Problem::diamond(n), best_diamond_packing(n)).size(), peeled);
    tuning = {};
  }
}

TEST(Catalogue, HasTheSameNumbersOnAnyThreads) {
  const auto some = [](int threads) {
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
    const Catalogue catalogue = tbb::task_arena(threads).execute(
        [] { return catalogue_of(Problem::diamond(19), best_diamond_packing(19)); });
    return std::pair(catalogue.at({}), catalogue.at(catalogue.size() / 3));
  };
  EXPECT_EQ(some(1), some(3));
}

TEST(Catalogue, NumbersMorePackingsThanAWordHolds) {
  // Each of the 81 rooms of 2×2 cells holds one domino, in four ways.
  Board rooms(26, 26);
  Packing best;
  rooms.for_each_place([&](Place at) {
    if (at.row % 3 < 2 && at.col % 3 < 2) rooms.add(at);
    if (at.row % 3 == 0 && at.col % 3 == 0) best.push_back({at.row, at.col, Form::kFlat});
  });
  const Catalogue catalogue = catalogue_of(Problem::custom("rooms", rooms), best);
  EXPECT_EQ(catalogue.size(), big_of(std::array<std::uint64_t, 3>{0, 0, std::uint64_t{1} << 34U}));
  EXPECT_NE(catalogue.at({}), catalogue.at(catalogue.size() / 4));
  EXPECT_EQ(value_of(catalogue.cover(Meter())).at({25, 25}), catalogue.size() / 2);
  EXPECT_THROW(std::ignore = catalogue.at(catalogue.size()), std::logic_error);
}

TEST(Catalogue, IsEmptyIfStoppedAndNamesALackOfMemory) {
  const Packing best = best_diamond_packing(9);
  ListingSettings settings{storage_for(0).new_spill};
  EXPECT_FALSE(Catalogue::of(Problem::diamond(9), best, settings, Meter([] { return true; })));
  settings.memory = 3000;
  EXPECT_THROW(Catalogue::of(Problem::diamond(9), best, settings, Meter()), std::runtime_error);
}

// Pearson's statistic has the mean k − 1, and the variance twice that.
TEST(Sampler, DrawsEvenlyAlsoJustAboveAPowerOfTwoAndBeyondAWord) {
  constexpr int kEach = 400;
  for (const std::uint64_t bins : {1, 5, 17, 64}) {
    for (const Big& width : {Big{1}, Big{UINT64_MAX / 64}, (Big{3} << 128) + 7}) {
      Sampler sampler(width * Big{bins}, bins);
      std::vector<int> hits(bins);
      for (std::uint64_t i = 0; i < kEach * bins; ++i)
        ++hits.at(static_cast<int>(sampler.draw() / width));
      double statistic = 0;
      for (const int each : hits) statistic += std::pow(each - kEach, 2) / kEach;
      const auto mean = static_cast<double>(bins - 1);
      EXPECT_LE(statistic, mean + 5 * std::sqrt(2 * mean)) << bins;
    }
  }
}

}  // namespace
}  // namespace dominomax::test
