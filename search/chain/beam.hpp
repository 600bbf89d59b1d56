#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "search/chain/chain.hpp"
#include "search/meter.hpp"
#include "search/random.hpp"

namespace dominomax::chain {

/// An open chain, with a price for each site. They only rank the states, so any will do.
struct PricedChain {
  Chain chain;
  std::vector<Cost> prices;
};

struct Found {
  Cost worth = 0;
  Selection items;  ///< By their numbers.
};

inline constexpr Cost kLeastCost = INT64_MIN / 4;

/// The best packing that a beam finds, if that is worth `least` or more.
std::optional<Found> beam(const PricedChain& priced, std::size_t width, Cost least, Random& random,
                          const Meter& meter);

}  // namespace dominomax::chain
