#pragma once

#include <cstdint>
#include <vector>

#include "course.hpp"

namespace check {

/// The ways to finish a state at `half` as a packing of the target that the half turn keeps. Each
/// brick and bare point comes with its image, so only the points up to the middle are left to
/// choose.
class Band {
 public:
  explicit Band(const Course& course) : course_(&course), uses_(course.size) {}

  /// `frontier` has the numbers of its points.
  std::uint64_t ways(const std::vector<Int>& frontier, Int waste);

 private:
  std::uint64_t from(Int point, Int left);
  /// Adds `change` to the uses of these points and of their images. False if any is used twice.
  bool use(Int anchor, const std::vector<Int>& offsets, bool is_own_image, int change);

  const Course* course_;
  std::vector<int> uses_;
};

}  // namespace check
