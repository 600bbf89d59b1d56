#pragma once

namespace dominomax {

/// The points that the outline bound decides exactly: those at most `depth` + 1 steps from the
/// outside, and those in the first and last `tip` rows and columns.
struct Rim {
  int depth = 0;
  int tip = 0;

  friend bool operator==(const Rim&, const Rim&) = default;
};

/// One round of peeling, as a certificate states it.
struct Round {
  Rim rim;
  /// The pieces banned so far; 0 in the round that refutes. A checker that bans fewer can stop.
  int banned = 0;

  friend bool operator==(const Round&, const Round&) = default;
};

}  // namespace dominomax
