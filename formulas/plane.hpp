#pragma once

#include <optional>
#include <vector>

#include "common/proof.hpp"
#include "formulas/family.hpp"
#include "formulas/formula.hpp"
#include "search/finders/torus.hpp"
#include "search/meter.hpp"

namespace dominomax::formulas {

/// A rule far from any border. Its symmetry, its wrap and the pieces that it keeps are left out.
struct Plane {
  struct Site {
    int kind = 0;
    Place place;
  };
  struct Piece {
    Form form;
    int worth = 0;
    std::vector<Site> sites{};  ///< Of its placement at (0, 0).
  };

  std::vector<Demand> demands;  ///< Of each kind.
  std::vector<Piece> pieces;
  int diameter = 0;
  /// The cheapest with one for each kind. No prices that vary are cheaper on the whole plane.
  PeriodicPrices prices;

  explicit Plane(const Model& model);

  /// The worth for each cell that those prices allow.
  [[nodiscard]] Fraction price_bound() const;
};

/// A packing of the whole plane that repeats.
struct Motif {
  Torus torus;
  Packing pieces;
  int worth = 0;

  [[nodiscard]] Fraction density() const { return Fraction(worth) / torus.area(); }
};

/// All of up to so many cells, the smallest first.
std::vector<Torus> tori_up_to(int area);
/// Those on which a motif looks the same from each side of boards whose sizes differ by the period.
std::vector<Torus> tori_for(Shape shape, int period, int most_area);

/// The densest that beams of some width find on the tori, if those are at least as dense as
/// `least`.
std::vector<Motif> densest_motifs(const Plane& plane, const std::vector<Torus>& tori,
                                  std::size_t width, std::optional<Fraction> least,
                                  const Meter& meter);

/// Prices with that period which are the cheapest on the large boards of n's class.
std::optional<PeriodicPrices> periodic_prices(Boards& boards, int n, int period,
                                              const Meter& meter);

}  // namespace dominomax::formulas
