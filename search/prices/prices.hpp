#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "search/grid.hpp"

namespace dominomax {

/// Further demands on prices: a least price for each site, and a least excess for each placement
/// slot. Empty lists demand nothing.
struct Floors {
  std::vector<std::int32_t> sites;
  std::vector<std::int32_t> placements;

  [[nodiscard]] std::int32_t of(int site) const { return sites.empty() ? 0 : sites[site]; }
  [[nodiscard]] std::int32_t of(const Grid& grid, Anchored placement) const {
    return placements.empty() ? 0 : placements[grid.slot(placement)];
  }
};

/// The least and the greatest price of a position. Only a needed site's may be below zero, and only
/// an exclusive site's above.
inline std::pair<Cost, Cost> price_range(const Grid& grid, int position) {
  const Demand demand = grid.demand(position);
  return {is_needed(demand) ? -grid.unit() : 0, is_exclusive(demand) ? grid.unit() : 0};
}

/// A price within its range for each site from `from` on, such that every usable placement anchored
/// there costs at least its worth. No packing of those placements is worth more than the total.
class Prices {
 public:
  Prices() = default;

  /// Throws unless `values` are valid prices for the sites from `from` on.
  static Prices verified(const Grid& grid, int from, std::vector<std::int32_t> values);

  /// Those of a regular grid that another member of a team holds, and so has verified.
  static Prices copied(int from, std::vector<std::int32_t> values);

  /// Rounds a proposal, then repairs it until it is valid, so solver error cannot weaken a proof.
  /// The proposal is for what lies above `floors`, which are met unless a price hits its cap.
  static Prices from_proposal(const Grid& grid, int from, std::span<const float> proposal,
                              const Floors& floors = {});

  /// Each placement shares its gain evenly among its exclusive sites: the area bound.
  static Prices uniform(const Grid& grid);

  /// The mean over the motions of the grid's instance, rounded up.
  [[nodiscard]] Prices averaged(const Grid& grid, const Instance& instance) const;

  /// The same prices, on a grid of the same placements in another order.
  [[nodiscard]] Prices renumbered(const Grid& grid, const Grid& other) const;

  /// Those of the grid's sites, by row and column.
  [[nodiscard]] std::vector<std::int32_t> in_row_order(const Grid& grid) const;

  [[nodiscard]] bool meets(const Grid& grid, const Floors& floors) const;

  [[nodiscard]] int from() const { return from_; }
  [[nodiscard]] const std::vector<std::int32_t>& values() const { return values_; }
  /// Zero past the last site.
  [[nodiscard]] std::int32_t operator[](int site) const {
    return site - from_ < std::ssize(values_) ? values_[site - from_] : 0;
  }

  [[nodiscard]] Cost total() const { return total_; }
  /// The price of the sites from `site` on.
  [[nodiscard]] Cost total_from(int site) const;
  [[nodiscard]] int upper_bound() const { return static_cast<int>(floor_of(total_, scale_)); }

  /// What a packing worth `target` may waste; negative if there is no such packing.
  [[nodiscard]] Cost slack(int target) const { return total_ - target * scale_; }

  /// What a placement costs above its worth, which a packing wastes by using it.
  [[nodiscard]] Cost excess(const Grid& grid, Anchored placement) const {
    Cost cost = -grid.worth(placement.form);
    for (const int offset : grid.offsets(placement.form)) {
      cost += values_[placement.anchor + offset - from_];
    }
    return cost;
  }

  friend bool operator==(const Prices&, const Prices&) = default;

 private:
  int from_ = 0;
  std::vector<std::int32_t> values_;
  Cost total_ = 0;
  Cost scale_ = kScale;
};

}  // namespace dominomax
