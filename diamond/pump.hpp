#pragma once

#include <map>
#include <string>

#include "diamond/domino.hpp"

namespace dominomax {

/// A packing of D_n that grows into one of D_{n+24k} for every k. Each domino has some
/// moves, of `0NESW`: stay, or go 12 cells that way from the centre. After k steps there is a copy
/// of it at every sum of k of its moves. docs/diamond.pdf has the argument.
struct Pump {
  static constexpr int kPeriod = 24;

  int n = 0;
  std::map<std::string, Packing> groups;  ///< By their moves.

  /// The packing of D_{n + steps·kPeriod}, in time in proportion to its size.
  [[nodiscard]] Packing grown(int steps) const;
};

}  // namespace dominomax
