#pragma once

#include <optional>

#include "common/files.hpp"
#include "partition/storage/ledger.hpp"

namespace dominomax {

/// The core-hours until the current target is refuted, on one core of this machine.
struct Estimate {
  double likely = 0;
  double low = 0;
  double high = 0;
};

/// Spends about `seconds` on probes of the open units of the ledger's highest target.
/// Empty if the board has no final prices yet, or no probe ended in time.
std::optional<Estimate> estimate_work_left(const Ledger& ledger, const Path& directory,
                                           double seconds);

}  // namespace dominomax
