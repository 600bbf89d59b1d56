#pragma once

#include <vector>

#include "search/meter.hpp"
#include "search/prices/prices.hpp"

namespace dominomax {

/// The LP of a grid that is not regular, whose matrix is no stencil. It has the iterations and the
/// calls of a Relaxation, and like that it only proposes.
class SparseRelaxation {
 public:
  /// `grid` must outlive it.
  explicit SparseRelaxation(const Grid& grid);

  void iterate(int iterations, int run, const Meter& meter);
  [[nodiscard]] double estimate() const;
  [[nodiscard]] Prices prices() const;

 private:
  /// A placement's use, or a site's price in the grid's unit.
  struct Variable {
    std::vector<int> terms;  ///< The placement's sites, or the site's placements.
    float given = 0;         ///< The placement's worth, or the site's capacity.
    float low = 0;
    float high = 0;
    float step = 0;
    float anchor = 0;  ///< Its value when the current run began.
  };

  void step(float pull, bool is_last);

  const Grid* grid_;
  std::vector<Variable> placements_;
  std::vector<Variable> sites_;
  std::vector<float> uses_;
  std::vector<float> reflected_;
  std::vector<float> prices_;
  std::size_t terms_ = 0;
};

}  // namespace dominomax
