#pragma once

#include <optional>

#include "common/files.hpp"
#include "search/patchwork/patchwork.hpp"

namespace dominomax {

void write_patchwork(const Path& path, const PausedPatchwork& paused);
/// Empty if the file is lost or damaged. The patchwork then begins again.
std::optional<PausedPatchwork> read_patchwork(const Path& path);

}  // namespace dominomax
