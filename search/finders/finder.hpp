#pragma once

#include <cstdint>

#include "search/bounds/windows/windows.hpp"
#include "search/random.hpp"

namespace dominomax {

struct FinderSettings {
  Selection incumbent;
  int upper = 0;  ///< A proved bound: reaching it ends the attempt.

  /// Attempts take the finders in turn, and later ones try harder.
  int attempt = 0;
  std::uint64_t seed = 0;
  std::optional<int> aim{};  ///< The likely maximum.
  Ticks so_far = 0;          ///< That the instance has taken.
};

/// One attempt, on all threads of the arena, to beat the incumbent. The result is no worse.
Selection find_packing(const Instance& instance, Windows& windows, const FinderSettings& settings,
                       std::size_t memory, const Meter& meter);

struct GuidedSettings {
  int target = 0;    ///< A worse packing is of no use.
  Ticks budget = 0;  ///< For all beams. There is at least one.
  std::size_t memory = 0;
};

/// One of those finders: beams over the whole board that rank their states by windows. Those see
/// the sides and corners that lie ahead, which prices do not. Each is twice as wide as the one
/// before, since a narrow one with other ties often succeeds. Empty if none does.
Selection guided_beams(Windows& windows, const GuidedSettings& settings, Random& random,
                       const Meter& meter);

}  // namespace dominomax
