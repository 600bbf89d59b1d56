#pragma once

#include <optional>

#include "partition/ledger/part_ledger.hpp"

namespace dominomax {

/// What it takes to end the search for the current target.
struct Estimate {
  double low = 0;  ///< In core-hours, like the next two.
  /// All these are empty where the range would span more than a factor of 100.
  std::optional<double> likely{};
  std::optional<double> high{};
  /// Of a sweep, in bytes: the memory of all ranks with which no layer goes to disk, and then the
  /// disk for its proof and checkpoints.
  std::optional<double> memory{};
  std::optional<double> disk{};
};

/// It spends about `seconds` on further rounds of peeling, or on trials of the sweep. Empty if
/// there is nothing to go by yet.
std::optional<Estimate> estimate_work_left(const PartLedger& part, double seconds);
/// The same, for a count of the packings of that size.
std::optional<Estimate> estimate_count_left(const PartLedger& work, int maximum, double seconds);

}  // namespace dominomax
