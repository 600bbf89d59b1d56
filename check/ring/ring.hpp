#pragma once

#include <optional>

#include "check/base/options.hpp"
#include "check/ring/family.hpp"
#include "check/ring/polynomial.hpp"
#include "check/ring/sweeper.hpp"

namespace check {

/// The bound on the worth that a ring proves for one board. Empty if there is no packing.
std::optional<Int> ring_bound(Sweeper& sweeper, const Rule& rule, const Json& cliques,
                              const Frame& frame, const Json& ring);

/// The same for the sizes from, from + period, and so on.
std::optional<Polynomial> ring_bound_for_all(Sweeper& sweeper, const Family& family, int from,
                                             int period, const Json& ring);

/// The same for a result that has a ring.
std::optional<Int> ring_bound_of(const Json& result, const Options& options);

}  // namespace check
