#pragma once

#include <span>

#include "common/result.hpp"
#include "jobs/figures/chart.hpp"

/// Charts of the results for diamonds, in order of size.
namespace dominomax::plots {

/// The maximum, ψ and ψ̄ differ by a hair on their own scale, so ψ is taken from each.
Chart difference(std::span<const Result> diamonds);
/// The paper's global occupancy: the area with its border, for each domino. It tends to 6.
Chart density(std::span<const Result> diamonds);
Chart time(std::span<const Result> diamonds);
/// The paper's other two plots, with the maximum added: ψ̄/n, and the counts in its class 00.
Chart ratio(std::span<const Result> diamonds);
Chart population(std::span<const Result> diamonds);

/// For any model, as is `time`: the maximum, and the share of the board that it covers.
Chart maximum(std::span<const Result> results);

}  // namespace dominomax::plots
