#pragma once

#include <stdexcept>

#include "common/files.hpp"
#include "search/layers/layer.hpp"
#include "search/stage/setup.hpp"

namespace dominomax {

/// Some of a waiting unit's states. They never pass through rank 0.
void write_unit(const Path& path, Layer states);

/// Throws std::runtime_error if the file is damaged, or was written under another name.
Layer read_unit(const Path& path, const SweepSetup& setup);

}  // namespace dominomax
