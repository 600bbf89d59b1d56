#pragma once

#include "api/dominomax/dominomax.hpp"
#include "common/geometry/problem.hpp"

/// Between the library's types and our own.
namespace dominomax::pieces {

struct Problem::Data {
  dominomax::Problem problem;
};

/// Throws std::invalid_argument unless it is a packing of the problem.
dominomax::Packing placements_of(const Problem& problem, const Packing& packing);
Packing pieces_of(const dominomax::Problem& problem, dominomax::Packing placements);

}  // namespace dominomax::pieces
