#pragma once

#include <optional>
#include <span>
#include <vector>

#include "common/instance.hpp"
#include "search/meter.hpp"

/// Small LPs, to a vertex. A formula needs its prices as exact fractions, which the iterations of
/// `Relaxation` only approach. As there, the floats only propose.
namespace dominomax {

/// The sum of factors[i]·x[i] is at most the limit, which must not be below zero.
struct Inequality {
  std::vector<double> factors;
  double limit = 0;
};

/// An x ≥ 0 with the greatest sum of gains[i]·x[i]. The rows must bound that. If the meter stops
/// it, x still keeps them.
std::vector<double> simplex(const std::vector<double>& gains, const std::vector<Inequality>& rows,
                            const Meter& meter);

/// The least that makes all these whole, but for rounding errors. Empty if it is over `most`.
std::optional<Cost> common_denominator(std::span<const double> numbers, Cost most);

}  // namespace dominomax
