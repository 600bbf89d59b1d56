#pragma once

#include <map>
#include <vector>

#include "diamond/pump.hpp"

namespace dominomax {

/// What a file in theorems/ says of the diamonds of one class mod 12. docs/certificates.md has the
/// fields, and dominomax-check proves them.
struct Theorem {
  int from = 0;
  int constant = 0;
  std::map<int, Packing> packings;
  std::vector<Pump> pumps;

  /// For the sizes of its class, from `from` on.
  [[nodiscard]] int formula(int n) const {
    return (n * (n + (n % 2 == 0 ? 3 : 1)) + constant) / 12;
  }

  /// The one for the class of n. The files are built into the program.
  static const Theorem& of(int n);
};

}  // namespace dominomax
