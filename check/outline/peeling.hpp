#pragma once

#include "check/base/options.hpp"
#include "check/outline/region.hpp"

namespace check {

/// Each state of a walk round a rim takes about this many bytes.
inline constexpr std::size_t kBytesPerState = 1024;

/// The cut of an entry of "rims".
Cut cut_of(const Region& region, const Json& rim);

/// Peels toward `target` dominoes by the list `rims`. Returns whether that leaves no packing.
/// With `keep_bans`, the region's tiles are then those that such a packing may have.
bool peel(Region& region, Int target, const Json& rims, bool keep_bans, const Options& options);

}  // namespace check
