#pragma once

#include <cstddef>
#include <optional>

#include "search/random.hpp"
#include "search/sweep.hpp"

namespace dominomax {

/// An estimate, after Knuth, of the seconds that sweeping `unit` to its end would take on these
/// threads. It sweeps with small layers, and at each split follows one random part, weighted by how
/// many parts it stands for. One probe is noisy; take the mean of many. Empty if stopped.
std::optional<double> probe(const Course& course, const Unit& unit, std::size_t max_states,
                            Random& random, const ShouldStop& stop);

}  // namespace dominomax
