#pragma once

#include <memory>

#include "common/files.hpp"
#include "search/layers/spill.hpp"

namespace dominomax {

/// A spill in a file of that directory. The file has no name, so it goes however the program ends.
/// Its failures are std::system_errors that name the directory.
std::unique_ptr<Spill> spill_file(const Path& directory);

}  // namespace dominomax
