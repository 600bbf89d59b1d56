#pragma once

#include <functional>
#include <memory>

#include "common/files.hpp"
#include "search/layers/spill.hpp"

namespace dominomax {

/// A spill in a file of that directory. The file has no name, so it goes however the program ends.
/// Its failures are std::system_errors that name the directory. It calls `on_use` with each read
/// and write.
std::unique_ptr<Spill> spill_file(
    const Path& directory, std::function<void()> on_use = [] {});

}  // namespace dominomax
