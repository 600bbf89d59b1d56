#pragma once

#include <cstddef>
#include <optional>

#include "search/random.hpp"
#include "search/sweep/surveyor.hpp"

namespace dominomax {

struct BeamSettings {
  std::size_t width = 1000;
  double repricing_effort = 0;      ///< As for Repricer. Zero ranks by the course's prices alone.
  Order order = Order::kNarrowest;  ///< For callers that make the course.
  Surveyor* surveyor = nullptr;     ///< If there is one, its windows rank the states too.
};

/// The sweep as a finder: it keeps only the states with the best bounds, and breaks ties at random.
/// Returns the best packing of at least the course's target that it meets. Failing proves nothing.
std::optional<Packing> beam(const Course& course, const BeamSettings& settings, Random& random,
                            const ShouldStop& stop);

}  // namespace dominomax
