#include "common/geometry/burnside.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

#include "common/invariant.hpp"

namespace dominomax {
namespace {

/// The motion of a part that does to it what `turns` times `motion` does to its copy.
int code_within(const Packing& part, const PartCopy& place, const Symmetry& motion, int turns) {
  const std::array<Place, 2> box = box_of(part);
  for (int code = 0; code < Symmetry::kCodes; ++code) {
    const auto agrees = [&](Place corner) {
      Place image = place(corner);
      for (int i = 0; i < turns; ++i) image = motion(image);
      return image == place(Symmetry::coded(code, box[0], box[1])(corner));
    };
    if (agrees(box[0]) && agrees(box[1]) && agrees({box[0].row, box[1].col})) return code;
  }
  throw std::logic_error("a motion does not keep a part");
}

}  // namespace

// The motion takes copies round in cycles. A kept packing is fixed by what it has in one copy of
// each cycle, and that must come back the same after going round.
Big kept_by(const Symmetry& motion, const Layout& layout, const KeptCount& kept) {
  std::map<Placement, const PartCopy*> owners;
  for (const PartCopy& place : layout.copies) {
    for (const Placement& placement : layout.parts[place.part]) owners[place(placement)] = &place;
  }
  Big product = Big{1};
  for (const PartCopy& place : layout.copies) {
    const Packing& part = layout.parts[place.part];
    int turns = 1;
    bool first = true;
    for (Placement d = motion(place(part.front())); owners.at(d) != &place; d = motion(d), ++turns)
      first = first && owners.at(d) > &place;
    if (first) product = product * kept(place.part, code_within(part, place, motion, turns));
  }
  return product;
}

Big orbits_under(std::span<const Symmetry> group, const Layout& layout, const KeptCount& kept) {
  Big sum;
  for (const Symmetry& motion : group) sum = sum + kept_by(motion, layout, kept);
  invariant(sum % group.size() == 0, "the motions keep a whole number of orbits");
  return sum / group.size();
}

}  // namespace dominomax
