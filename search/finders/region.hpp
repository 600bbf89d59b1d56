#pragma once

#include <optional>

#include "search/grid.hpp"
#include "search/meter.hpp"
#include "search/random.hpp"

namespace dominomax {

/// Those of `some` that can join `fixed`, and would take a site that it has not.
Selection room_beside(const Instance& instance, const Selection& some, const Selection& fixed);

/// `start`; then, for each needed site, the placement that meets the most needs; and then each that
/// gains and still fits. Empty if that leaves a need unmet.
Selection greedy(const Instance& instance, Selection start = {});

/// A beam that makes its own order and prices.
struct Refill {
  std::size_t width = 0;
  /// On re-pricing, against a sweep's. With any it goes by rows, which keeps both long borders in
  /// view.
  double effort = 0;
};

/// Keeps `fixed`, and packs the room beside it with a beam over `some`. Returns the whole packing,
/// if it is worth `at_least`.
std::optional<Selection> complete(const Instance& instance, const Selection& some, Selection fixed,
                                  int at_least, Refill refill, Random& random, const Meter& meter);

}  // namespace dominomax
