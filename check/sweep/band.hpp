#pragma once

#include <vector>

#include "check/sweep/setup.hpp"

namespace check {

/// The sites of one window, and the traces on them.
struct Band {
  using Trace = std::vector<Int>;  ///< The steps of its sites, in rising order.

  static constexpr int kMostWords = 8;  ///< Of a key.
  // With these, the sums of worths fit in 32 bits.
  static constexpr Int kMostPlainSteps = 20000;
  static constexpr Int kMostChoices = 8000;

  std::vector<Int> sites;  ///< Rising. A *step* is an index into them.
  std::vector<Trace> traces;
  /// If it is not zero, steps that are so far apart are treated alike. Each gets the traces of all,
  /// and can never take those that are not its own. That changes no best worth, whatever the
  /// period.
  Int period = 0;

  /// Whether its keys fit in so many words, with one bit clear.
  [[nodiscard]] bool fits(const SweepSetup& setup, std::size_t words) const;
  /// Takes a period if the instance is plain, and most lines of `line` numbers are alike. It may
  /// add numbers that are no sites.
  void seek_period(const SweepSetup& setup, Int line);
};

}  // namespace check
