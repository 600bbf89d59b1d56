#pragma once

#include <span>

#include "figures/chart.hpp"
#include "figures/finding.hpp"

/// Charts of what is known of diamonds, in order of size.
namespace dominomax::plots {

/// Up to here, floating point holds every count exactly.
inline constexpr int kMostSize = 10'000'000;

/// The maximum, ψ and ψ̄ differ by a hair on their own scale, so ψ is taken from each.
Chart difference(std::span<const Finding> diamonds);
/// The 2023 paper's global occupancy: the area with its border, for each domino. It tends to 6.
Chart density(std::span<const Finding> diamonds);
Chart time(std::span<const Finding> diamonds);
/// The 2023 paper's other two plots, with the maximum added: ψ̄/n, and the counts in its class 00.
Chart ratio(std::span<const Finding> diamonds);
Chart population(std::span<const Finding> diamonds);

/// For any model, as is `time`: the maximum, and the share of the board that it covers.
Chart maximum(std::span<const Finding> findings);

}  // namespace dominomax::plots
