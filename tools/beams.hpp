#pragma once

#include <algorithm>
#include <iterator>
#include <optional>

#include "common/geometry/compile.hpp"
#include "common/geometry/legality.hpp"
#include "search/finders/rework.hpp"

namespace dominomax {

/// On re-pricing, against a sweep's.
inline constexpr double kEffort = 2;

/// The finders, for placements beside some that are fixed.

inline Packing room_beside(Packing some, const Packing& fixed) {
  const Board taken = sites_of(fixed);
  std::erase_if(some, [&](const Placement& each) {
    return std::ranges::any_of(each.sites(), [&](Place site) { return taken.contains(site); });
  });
  return some;
}

inline std::optional<Packing> complete(const Packing& some, Packing fixed, int at_least,
                                       Refill refill, Random& random, const Meter& meter) {
  const Packing room = room_beside(some, fixed);
  const Instance instance = compile(room);
  const auto filling = complete(instance, instance.all(), {},
                                at_least - static_cast<int>(fixed.size()), refill, random, meter);
  if (!filling) return std::nullopt;
  std::ranges::move(packing_of(*filling, room), std::back_inserter(fixed));
  return fixed;
}

}  // namespace dominomax
