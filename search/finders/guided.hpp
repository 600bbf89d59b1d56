#pragma once

#include "search/finders/finder.hpp"
#include "search/sweep/surveyor.hpp"

namespace dominomax {

struct Guided {
  Packing packing;  ///< No smaller than the incumbent.
  std::int64_t states = 0;
};

/// A finder: one beam over the whole board, on all threads, that ranks its states by windows. Those
/// see the sides and corners that lie ahead, which prices do not. It is the wider, the more states
/// the board has taken.
Guided guided_beam(Surveyor& surveyor, const FinderSettings& settings, std::size_t memory,
                   const ShouldStop& stop);

}  // namespace dominomax
