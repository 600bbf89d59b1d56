#pragma once

#include <cstdint>
#include <vector>

#include "check/sweep/setup.hpp"

namespace check {

/// The ways to finish a state at `half` as a packing of the target that the half turn keeps. Each
/// placement and bare site comes with its image, so only the sites up to the middle are left to
/// choose.
class Middle {
 public:
  explicit Middle(const SweepSetup& setup) : setup_(&setup), uses_(setup.size) {}

  /// `frontier` has the numbers of its sites.
  std::uint64_t ways(const std::vector<Int>& frontier, Int waste);

 private:
  std::uint64_t from(Int site, Int left);
  /// Adds `change` to the uses of these sites and of their images. False if any is used twice.
  bool use(Int anchor, const std::vector<Int>& offsets, bool is_own_image, int change);

  const SweepSetup* setup_;
  std::vector<int> uses_;
};

}  // namespace check
