#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "formulas/plane.hpp"

namespace dominomax::formulas {

/// A bound on the plane, by one band of some rows. Each form shares its worth among the heights at
/// which it meets the band, so the band's shifts add up to the whole plane.
struct Band {
  int height = 1;
  Cost scale = 1;
  /// By form, and by its first row: from the diameter above the band's first, to the band's last
  /// and the diameter below.
  std::vector<std::vector<Cost>> shares{};
  Cost gain = 0;  ///< The most that each column adds, in the long run.
  int patience = 0;

  [[nodiscard]] Fraction bound() const { return Fraction(gain) / scale; }
};

/// The worth for each cell of the plane lies between that of the motif and that of the band.
struct PlaneBounds {
  Model model;
  std::optional<Motif> motif{};
  Band band{};

  [[nodiscard]] bool is_settled() const { return motif && motif->density() == band.bound(); }
  /// As users see them.
  [[nodiscard]] std::optional<Fraction> lower() const;
  [[nodiscard]] std::optional<Fraction> upper() const;
  /// Such as "exactly 1/6 for each cell (proven)".
  [[nodiscard]] std::string in_words() const;
};

/// Improves on what is known.
PlaneBounds bound_plane(PlaneBounds bounds, std::size_t memory, Ticks budget, const Meter& meter);

}  // namespace dominomax::formulas
