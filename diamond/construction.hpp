#pragma once

#include "diamond/domino.hpp"

/// Packings that need no search, for boards of any size.
namespace dominomax {

/// From D_23 on, it meets the formula of docs/results.md. Below that it is a maximum too.
Packing best_diamond_packing(int n);

/// It meets the area bound.
Packing rectangle_packing(int rows, int cols);

}  // namespace dominomax
