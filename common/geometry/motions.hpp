#pragma once

#include <optional>
#include <set>
#include <vector>

#include "common/geometry/ruled_board.hpp"
#include "common/geometry/symmetry.hpp"

/// The motions of a problem that has a rule. Where it wraps, their shifts are wrapped too.
namespace dominomax {

using Motions = std::set<Isometry>;

/// The group of the rule's `symmetry`, and of one more motion. Throws InputError if the board or
/// the rule file lacks that symmetry.
Motions keeping_group(const Problem& problem, const Isometry& also = {});

/// A placement and its images under a group, sorted. Empty if one of them is no placement.
Packing orbit_of(const RuledBoard& ruled, const Motions& group, const Placement& placement);
/// The orbits of all these, sorted.
Packing with_images(const Problem& problem, const Packing& placements);

/// Gives the same for two packings just if a motion of the problem takes one to the other.
class Canonical {
 public:
  /// The problem must outlive it.
  explicit Canonical(const Problem& problem);

  Packing operator()(const Packing& packing) const;

 private:
  std::optional<RuledBoard> ruled_;
  Motions motions_;
  std::vector<Symmetry> symmetries_;  ///< In their place, for a plain model.
};

/// Some motions that each keep as many packings as this one.
struct MotionClass {
  Isometry motion;
  int size = 0;
};

/// All motions that keep the problem, for Burnside's lemma. The identity is first.
std::vector<MotionClass> motion_classes(const Problem& problem);

}  // namespace dominomax
