#pragma once

#include <optional>

#include "common/files.hpp"
#include "partition/ledger/part_ledger.hpp"

namespace dominomax {

/// The core-hours until the current target is refuted, on one core of this machine.
struct Estimate {
  double low = 0;
  /// Both are empty where the range would span more than a factor of 100.
  std::optional<double> likely;
  std::optional<double> high;
};

/// While a part is being peeled, from its rounds so far. Otherwise it spends about `seconds` on
/// probes of the open units. Empty if there is nothing to go by yet.
std::optional<Estimate> estimate_work_left(const PartLedger& part, const Path& directory,
                                           double seconds);

}  // namespace dominomax
