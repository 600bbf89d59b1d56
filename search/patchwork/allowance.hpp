#pragma once

#include <algorithm>
#include <cmath>

#include "common/tuning.hpp"
#include "search/meter.hpp"

namespace dominomax {

/// How a patchwork and a sweep take turns on one part. A patchwork suits a part with few placements
/// to a site, and a sparse one gives it most of the time. Each failure doubles its work.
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
    return std::max(0.0, work(failures) - work(tuning.free_patchworks)) /
           (factor() * tuning.patch_share);
  }

 private:
  [[nodiscard]] double factor() const { return is_sparse() ? tuning.sparse_factor : 1; }

  double filling_;
};

}  // namespace dominomax
