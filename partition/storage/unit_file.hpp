#pragma once

#include "common/files.hpp"
#include "search/sweep/sweep.hpp"

namespace dominomax {

/// Some of a waiting unit's states, with their own trail. They never pass through rank 0.
void write_unit(const Path& path, Unit unit);

/// Throws std::runtime_error if the file is damaged, or was written under another name.
Unit read_unit(const Path& path, const Course& course);

}  // namespace dominomax
