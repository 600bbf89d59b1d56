#pragma once

#include "search/meter.hpp"
#include "search/patchwork/table.hpp"

namespace dominomax {

/// Yielding rule: a row is of no use if the same row without one of its items is worth as much.
/// That one leaves the outside more room. It loses packings, so it is not for counting.
///
/// Returns its work, in pairs of rows. If it is stopped, some rows stay that could go.
std::int64_t drop_yielding(Table& table, const Meter& meter);

}  // namespace dominomax
