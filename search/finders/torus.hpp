#pragma once

#include <numeric>
#include <vector>

#include "common/instance.hpp"
#include "search/meter.hpp"
#include "search/random.hpp"

namespace dominomax {

/// The shifts that map a pattern onto itself are the sums of (0, cols) and (rows, skew).
struct Torus {
  int rows = 1;
  int cols = 1;
  int skew = 0;

  [[nodiscard]] int area() const { return rows * cols; }
  /// The least shift that keeps a pattern both along the rows and down the columns.
  [[nodiscard]] int period() const { return std::lcm(cols, rows * cols / std::gcd(cols, skew)); }
  /// The number of the torus's cell on which a cell of the plane lies.
  [[nodiscard]] int cell_of(Place place) const;
};

/// A packing of the whole plane that repeats.
struct Pattern {
  struct Shifted {
    Place shift;
    int form = 0;
  };

  Torus torus;
  std::vector<Shifted> placements;  ///< One of each that differ only by a shift of the torus.
};

/// The densest patterns that a short search finds on the tori of up to `most_area` cells.
std::vector<Pattern> dense_patterns(const Instance& instance, int most_area, Random& random,
                                    const Meter& meter);

/// The placements that belong to the pattern, at the shift that keeps the most.
Selection cropped(const Pattern& pattern, const Instance& instance, Random& random);

}  // namespace dominomax
