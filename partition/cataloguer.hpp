#pragma once

#include <functional>
#include <optional>

#include "common/geometry/result.hpp"
#include "partition/catalogue.hpp"
#include "partition/work/context.hpp"

/// Catalogues are made by one rank, once the maximum is proven. They have no checkpoints.
namespace dominomax {

/// Called on the caller's own thread, many times a second, with the share of a sweep that lies
/// behind. It returns whether to go on.
using Attend = std::function<bool(double)>;

/// Its layers go to files in `settings.scratch`, which must be set. Empty if it is stopped.
std::optional<Catalogue> make_catalogue(const Result& proven, const WorkerSettings& settings,
                                        const Attend& attend);
std::optional<Cover> make_cover(const Catalogue& catalogue, const Attend& attend);

}  // namespace dominomax
