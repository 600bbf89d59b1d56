#pragma once

#include <cstdint>

#include "search/meter.hpp"
#include "search/prices/prices.hpp"

namespace dominomax {

/// How exact prices must be.
enum class Care : std::uint8_t {
  kRough,    ///< It ends once it is clear that no prices prove `lower`.
  kWorking,  ///< As exact as a search above `lower` needs.
};

struct RootPrices {
  Prices prices;
  bool cheapest = false;  ///< Whether more care would do no better.
};

/// Nearly the cheapest prices of a whole instance, kept by all its motions. It ends early once they
/// prove that no packing is worth more than `lower`. Stopped, it returns valid but dearer prices.
RootPrices root_prices(const Instance& instance, const Grid& grid, const Meter& meter,
                       int lower = kNoWorth, Care care = Care::kWorking);

}  // namespace dominomax
