#pragma once

#include <cstddef>
#include <span>

#include "search/count/diagram.hpp"
#include "search/patchwork/patchwork.hpp"

namespace dominomax {

/// The packings that a patchwork has counted. Its network must be of this grid.
Diagram diagram_of(std::span<const PatchRecord> patches, const Grid& grid, std::size_t memory);

}  // namespace dominomax
