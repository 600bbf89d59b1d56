#pragma once

#include <memory>

#include "common/files.hpp"
#include "search/sweep/shelf.hpp"

namespace dominomax {

/// A shelf in a file of that directory. The file has no name, so it goes however the program ends.
/// Its failures are std::system_errors that name the directory.
std::unique_ptr<Shelf> file_shelf(const Path& directory);

}  // namespace dominomax
