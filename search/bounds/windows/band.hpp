#pragma once

#include <vector>

#include "search/grid.hpp"

namespace dominomax {

/// The sites of a window, and its *traces*: the sites that a placement has among them.
///
/// Where most lines of a band are alike, it *repeats*: each line is given the sites and the traces
/// of all. Those that a line has only in that way belong to no placement.
struct Band {
  using Trace = std::vector<int>;  ///< How many places after its first site each one lies.
  struct Site {
    Demand demand = Demand::kAtMostOnce;
    std::vector<Trace> traces{};  ///< That start here. Rivals that are equal here share one.
  };
  struct Member {
    int placement = 0;  ///< Its index among the grid's.
    int site = 0;       ///< Where its trace starts, and which of those there it is.
    int trace = 0;
  };

  std::vector<int> positions;  ///< Rising.
  std::vector<Site> pattern;   ///< For each of them, or for one line if it repeats.
  std::vector<Member> members{};

  /// `line` is what a position gains from one line to the next. With zero it never repeats.
  static Band of(const Grid& grid, std::vector<int> sites, int line);

  [[nodiscard]] bool repeats() const { return pattern.size() < positions.size(); }
  /// The most sites that a frontier has in it.
  [[nodiscard]] int width(int span) const;
};

}  // namespace dominomax
