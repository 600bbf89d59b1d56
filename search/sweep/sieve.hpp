#pragma once

#include <optional>
#include <vector>

#include "search/sweep/margins.hpp"
#include "search/sweep/surveyor.hpp"

namespace dominomax {

/// What is done to a layer's states on their way into a stage. The layer itself stays as it is, so
/// a pruning takes effect with its stage, on every member or on none.
struct Sieve {
  Surveyor* windows = nullptr;
  std::vector<const Repricing*> prices{};
  std::optional<int> printed_from{};  ///< If the states carry prints, and not their moves.

  /// The states with a negative margin go. With no margins, all stay.
  struct Sifted {
    Margins margins;
    std::size_t spared_by_windows = 0;
    std::size_t kept = 0;
  };
  /// Empty if it is stopped.
  [[nodiscard]] std::optional<Sifted> sift(const Course& course, const Layer& wave,
                                           const ShouldStop& stop) const;
  /// Adds to the prints of some states that have passed.
  void stamp(const Course& course, Layer& states) const;
};

}  // namespace dominomax
