#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "search/bitboard.hpp"
#include "search/prices/prices.hpp"

namespace dominomax {

/// A trail grows with the layers, so a sweep gives it up once they leave one rank's memory. From
/// there on, each state carries a *print* of its ancestors: one bit of a hash of the frontier at
/// each of 64 positions. A sweep that then succeeds has no packing, but has this. The next one
/// keeps only the states that fit it, and so is far smaller.
struct Clue {
  int from = 0;  ///< Where the trail was given up.
  Word print = 0;
  Cost early_waste = 0;  ///< At least what the packing wastes before the middle.

  friend bool operator==(const Clue&, const Clue&) = default;
};

/// Where a sweep on `size` points takes its prints. `salt` is the number of clues that it has.
class Printer {
 public:
  Printer(int size, int from, std::size_t salt);

  /// The bit of the print that is taken at this position, if any is.
  [[nodiscard]] std::optional<int> bit_at(int position) const;
  [[nodiscard]] Word value_of(std::span<const Word> frontier) const;
  /// Here all early waste has been charged, and a state's link takes a copy of its waste.
  [[nodiscard]] int past_middle() const { return past_middle_; }

 private:
  Word salt_;
  int spacing_;
  int first_;
  int past_middle_;
};

}  // namespace dominomax
