#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/sweep/course.hpp"
#include "search/sweep/layer.hpp"

namespace dominomax {

/// The band round the middle of a board, in which each brick and bare point comes with its image
/// under a half turn.
///
/// A packing that the turn keeps wastes as much before the middle as after it. So the mirror rule
/// loses none, a sweep of the first half counts their beginnings, and only this band is left.
/// A patchwork of the folded board gives the same number, but has no re-pricing: on D_37 it takes
/// three times the memory, and with joins in order over five times as long.
class Band {
 public:
  /// It starts at `position`, which is the end of the course's first half.
  Band(const Course& course, int position);

  /// The ways to finish a state.
  std::uint64_t ways_after(const Layer& layer, std::size_t state);

 private:
  std::uint64_t from(int point, Cost left);
  /// Takes the points at these distances from `anchor`, and their images unless they are their own.
  std::uint64_t with(int anchor, std::span<const int> offsets, bool own_image, Cost left);

  const Course* course_;
  int position_;
  int last_;
  std::vector<int> taken_;
  std::vector<int> covered_;
};

}  // namespace dominomax
