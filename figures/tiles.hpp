#pragma once

#include <functional>
#include <optional>

#include "common/geometry/placement.hpp"
#include "figures/picture.hpp"

namespace dominomax {

/// One hue, from nearly white at 0 to dark at 1, so that more ink means more.
Colour shade(double share);

/// A picture of `rows` × `cols` unit squares, in the colours that `colour_of` gives, if any.
Picture tiles(int rows, int cols, const std::function<std::optional<Colour>(Place)>& colour_of,
              double line_width = 0.04);

}  // namespace dominomax
