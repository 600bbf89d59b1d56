#pragma once

#include <span>
#include <string>

#include "common/geometry/cover.hpp"
#include "common/geometry/problem.hpp"
#include "figures/picture.hpp"

/// Pictures of many maximum packings at once.
namespace dominomax {

/// How often they cover each cell, with its legend.
Picture cover_map(const Problem& problem, const Cover& cover);

/// The same as text: `#` is always, `.` is never, and a digit d is from d to d + 1 tenths.
std::string cover_text(const Board& board, const Cover& cover);

/// Small pictures in rows, each with its number.
Picture sheet_of(const Problem& problem, std::span<const Packing> packings);

/// One above the other, each at the width of the widest. Their titles become headings.
Picture stacked(std::span<const Picture> pictures);

}  // namespace dominomax
