#pragma once

#include <algorithm>
#include <cmath>

#include "common/tuning.hpp"
#include "search/meter.hpp"

namespace dominomax {

/// How a patchwork and a sweep take turns on one part. A patchwork suits a part with few placements
/// to a site, and a sparse one gives it most of the time at first. Each failure doubles its work.
class PatchAllowance {
 public:
  /// `filling` is 1 for a wide board with no holes.
  explicit PatchAllowance(double filling) : filling_(filling) {}

  [[nodiscard]] bool is_sparse() const { return filling_ < tuning.sparse_below; }
  [[nodiscard]] bool is_dense() const { return filling_ >= tuning.dense_from; }

  [[nodiscard]] Ticks work(int failures) const {
    return std::ldexp(factor() * tuning.first_patch_work, failures);
  }

  /// The next patchwork is due once the sweep has had this much.
  [[nodiscard]] Ticks sweep_before(int failures) const {
    if (is_dense()) return INFINITY;
    const Ticks by_filling =
        (work(failures) - work(tuning.free_patchworks)) / (factor() * tuning.patch_share);
    // After long failures the filling says little, so the sweep gets as much as they have had.
    constexpr double kShortRuns = 8;
    return std::max({0.0, by_filling, work(failures) - kShortRuns * tuning.head_start});
  }

 private:
  [[nodiscard]] double factor() const { return is_sparse() ? tuning.sparse_factor : 1; }

  double filling_;
};

}  // namespace dominomax
