#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

#include "formulas/evidence.hpp"
#include "search/meter.hpp"

namespace dominomax::formulas {

/// What the search for a proof needs of the run round it.
struct Workshop {
  std::size_t memory = 0;
  Ticks budget = 0;         ///< For the attempts on all large sizes.
  double term_seconds = 0;  ///< For one size, by the usual search.
  const Meter* meter = nullptr;
  /// Settles one board by the usual search, within so many seconds, and returns its optimum.
  std::function<std::optional<Optimum>(const Problem&, const Packing& start, double seconds)> solve;
  /// Is told what begins now. The evidence is then fit to be saved.
  std::function<void(const std::string&)> begin;
  std::function<void(const std::string&)> warn;
};

/// Throws InputError unless the rule means something on all large boards of the family.
void require_family(const Family& family);

/// Adds to the evidence, until that has a theorem, or the budget or the meter ends it.
void prove(Evidence& evidence, const Workshop& workshop);

// Its steps. These two end once the meter has passed so many ticks.
void prove_strips(Evidence& evidence, const Workshop& workshop, Ticks until);
void prove_shapes(Evidence& evidence, const Workshop& workshop, Ticks until);
/// Where there is no proof, there are still bounds for all sizes.
void bound_shapes(Evidence& evidence, const Workshop& workshop);

/// Whether it has settled the size within that time.
bool solve_term(Evidence& evidence, const Workshop& workshop, int n, double seconds);
/// Settles the sizes from 1 on, until one takes longer than that.
void find_terms(Evidence& evidence, const Workshop& workshop, int last, double seconds);

}  // namespace dominomax::formulas
