#pragma once

#include "common/result.hpp"
#include "jobs/figures/picture.hpp"

/// Pictures of a packing. The colours are Okabe and Ito's, or cividis for scales. Those that must
/// be told apart also differ in lightness, so they survive colour blindness and grey print.
namespace dominomax::views {

/// As the paper draws them: dominoes, their hulls, and the voids.
Picture dominoes(const Board& board, const Packing& packing);
/// Only the dominoes on the board's outline, for pages that show many packings.
Picture outline(const Board& board, const Packing& packing);
Picture cover_levels(const Board& board, const Packing& packing);
/// On the grid of points, where "do not touch" is "do not overlap".
Picture bricks(const Board& board, const Packing& packing);
/// The paper's packing of D_n on its core and wedges. Needs n ≥ 6.
Picture construction(int n);
/// The result's prices as a heat map.
Picture prices(const Result& result);

}  // namespace dominomax::views
