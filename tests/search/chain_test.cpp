#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <optional>
#include <tuple>

#include "search/chain/beam.hpp"
#include "search/chain/transfer.hpp"
#include "search/prices/simplex.hpp"

namespace dominomax::chain {
namespace {

constexpr int kSides = 3;
constexpr int kSitesOnSide = 4;
constexpr int kSites = kSides * kSitesOnSide;

/// Each item takes some of three sites in a row, which in a ring may go round its end.
Chain any_chain(Random& random, bool is_ring) {
  Chain chain;
  for (int site = 0; site < kSites; ++site)
    chain.demands.push_back(static_cast<Demand>(std::max(0, random.below(6) - 3)));
  for (int number = 0; number < 14; ++number) {
    const int first = number < kSites ? number : random.below(kSites);
    Item item{number, random.between(-3, 4), {}};
    for (int site = first; site < first + 3; ++site) {
      if ((site == first || random.below(2) == 0) && (is_ring || site < kSites))
        item.sites.push_back(site % kSites);
    }
    std::ranges::sort(item.sites);
    item.side = item.sites.front() / kSitesOnSide;
    item.position = item.sites.front() / 2;
    chain.items.push_back(item);
  }
  std::ranges::stable_sort(chain.items, {}, &Item::sites);
  return chain;
}

std::optional<Cost> worth_if_legal(const Chain& chain, unsigned chosen) {
  std::vector<int> times(chain.demands.size());
  Cost worth = 0;
  for (const Item& item : chain.items) {
    if ((chosen >> static_cast<unsigned>(item.number) & 1U) == 0) continue;
    worth += item.worth;
    for (const int site : item.sites) ++times[site];
  }
  for (std::size_t site = 0; site < times.size(); ++site) {
    if (times[site] == 0 ? is_needed(chain.demands[site])
                         : times[site] > 1 && is_exclusive(chain.demands[site]))
      return std::nullopt;
  }
  return worth;
}

std::optional<Cost> best_by_trying_all(const Chain& chain) {
  std::optional<Cost> best;
  for (unsigned chosen = 0; chosen < 1U << chain.items.size(); ++chosen)
    best = std::max(best, worth_if_legal(chain, chosen));
  return best;
}

constexpr int kChains = RANDOM_BOARDS / 4;

TEST(Chain, ASweepAndAWideBeamFindTheBest) {
  Random random(1);
  Transfer transfer(std::size_t{1} << 26U);
  int possible = 0;
  for (int round = 0; round < kChains; ++round) {
    const Chain chain = any_chain(random, round % 2 == 0);
    const std::optional<Cost> best = best_by_trying_all(chain);
    possible += best ? 1 : 0;
    const Transfer::Word word = transfer.spell(chain, columns_of(chain).value(), {}, Meter());
    EXPECT_EQ(transfer.before(word, Transfer::kEnd, transfer.flat(Transfer::kEnd), Meter()).at(0),
              best);

    PricedChain priced{chain, {}};
    for (const Demand demand : chain.demands)
      priced.prices.push_back(is_exclusive(demand) ? 2 : -1);
    const std::optional<Found> found = beam(priced, 1U << 12U, kLeastCost, random, Meter());
    ASSERT_EQ(found.has_value(), best.has_value());
    if (!found) continue;
    unsigned chosen = 0;
    for (const int number : found->items) chosen |= 1U << static_cast<unsigned>(number);
    EXPECT_EQ(found->worth, best);
    EXPECT_EQ(worth_if_legal(chain, chosen), best);
  }
  EXPECT_GT(possible, kChains / 4);
}

TEST(Chain, LapsBoundARing) {
  Random random(2);
  int met = 0;
  for (int round = 0; round < kChains; ++round) {
    Chain chain = any_chain(random, true);
    const std::optional<Cost> best = best_by_trying_all(chain);
    chain.close(kSides);
    Transfer transfer(std::size_t{1} << 26U);
    const Transfer::Word word = transfer.spell(chain, columns_of(chain).value(), {}, Meter());
    const auto lap = [&](const Future& future) {
      return transfer.before(word, word[0], future, Meter());
    };
    const auto [gain, laps] = Transfer::rate(transfer.flat(word[0]), lap, 8, Meter());
    EXPECT_GE(floor_of<Cost>(gain, laps), best);
    met += floor_of<Cost>(gain, laps) == best ? 1 : 0;
  }
  EXPECT_GT(met, kChains / 4);
}

TEST(Chain, AnEnvelopeHoldsForAnyNumberOfRepeats) {
  // Dominoes in a row gain 1 with every second column.
  constexpr int kLength = 9;
  Chain chain{std::vector(kLength + 1, Demand::kAtMostOnce), {}};
  for (int site = 0; site < kLength; ++site)
    chain.items.push_back({site, 2, {site, site + 1}, 0, site});
  Transfer transfer(std::size_t{1} << 20U);
  const int middle = transfer.spell(chain, columns_of(chain).value(), {}, Meter())[kLength / 2];
  const auto round = [&](const Future& future) {
    return transfer.before(std::array{middle}, middle, future, Meter());
  };
  const Future top = transfer.envelope(transfer.flat(middle), round, 1, 10, Meter());
  EXPECT_EQ(std::max(top.at(0), top.at(1)), 1);
  EXPECT_THROW(std::ignore = transfer.envelope(transfer.flat(middle), round, 0, 10, Meter()).at(0),
               GivenUp);
}

TEST(Simplex, EndsAtAVertexWithSimpleFractions) {
  const std::vector<double> x =
      simplex({1, 1, 1}, {{{1, 1, 0}, 1}, {{0, 1, 1}, 1}, {{1, 0, 1}, 1}}, Meter());
  EXPECT_EQ(common_denominator(x, 100), 2);
  EXPECT_NEAR(x[0] + x[1] + x[2], 1.5, 1e-9);
}

}  // namespace
}  // namespace dominomax::chain
