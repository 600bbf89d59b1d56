#pragma once

#include <span>

#include "search/buffer.hpp"
#include "search/grid.hpp"
#include "search/meter.hpp"
#include "search/prices/prices.hpp"

namespace dominomax {

/// The LP of a regular grid, solved approximately by restarted Halpern primal-dual iterations.
///
/// On a Grid the constraint matrix is a stencil, so an iteration is two passes of vector code.
/// Unlike an interior-point solve it can stop anywhere, and go on from there after a change.
/// It only proposes: nothing here is trusted until Prices has verified it.
class Relaxation {
 public:
  /// `grid` must outlive this object and its copies.
  explicit Relaxation(const Grid& grid);

  /// The LP for what prices must add to `floors`.
  Relaxation(const Grid& grid, const Floors& floors);

  /// Drops the sites before `site`, and the placements anchored there.
  void advance_to(int site);
  /// From now on, the prices and placements from `site` on stay as they are.
  void freeze_from(int site) { end_ = std::min(end_, site); }
  void set_capacity(int site, float capacity) { at(kGiven, kPrice, site) = capacity; }
  /// Runs `iterations` steps, and restarts from the result after every `run` of them.
  void iterate(int iterations, int run, const Meter& meter);

  /// The ticks of one iteration, for each site that it visits.
  static Ticks ticks_for_site(const Grid& grid);

  /// The number of those sites.
  [[nodiscard]] int length() const { return std::max(0, end_ - from_); }
  /// The price of the capacity that is left: near the optimum, but not a bound.
  [[nodiscard]] double estimate() const;
  /// The proposed prices of the sites that are left.
  [[nodiscard]] std::span<const float> proposal() const;
  [[nodiscard]] Prices prices(const Floors& floors = {}) const {
    return Prices::from_proposal(*grid_, from_, proposal(), floors);
  }
  /// The values of all variables that are left. Another copy of this LP can go on from them.
  [[nodiscard]] std::vector<float> solution() const;
  void set_solution(std::span<const float> values);

 private:
  /// The LP's variables at each site are its price, and the uses of the placements anchored there.
  using Variable = int;
  static constexpr Variable kPrice = 0;
  /// What it keeps of each, as in a kernels::LpColumn. Each is one row of `data_`.
  enum Aspect : std::uint8_t { kValue, kAnchor, kGiven, kReflected };

  static Variable use_of(Anchored placement) { return 1 + placement.form; }
  [[nodiscard]] int rows() const { return (kReflected + 1) * variables_; }
  [[nodiscard]] std::size_t index(Aspect aspect, Variable variable, int site) const {
    return (aspect * variables_ + variable) * pitch_ + pad_ + site;
  }
  [[nodiscard]] float& at(Aspect aspect, Variable variable, int site) {
    return data_[index(aspect, variable, site)];
  }
  [[nodiscard]] const float& at(Aspect aspect, Variable variable, int site) const {
    return data_[index(aspect, variable, site)];
  }
  [[nodiscard]] float& worth(Anchored placement) {
    return at(kGiven, use_of(placement), placement.anchor);
  }

  void forbid(Anchored placement);

  const Grid* grid_;
  int variables_;
  int from_ = 0;
  int end_;  ///< No placement that is worth anything reaches this site.
  int pad_;
  int pitch_;
  Buffer<float> data_;
};

}  // namespace dominomax
