#pragma once

#include <vector>

#include "search/layers/layer.hpp"
#include "search/stage/setup.hpp"

namespace dominomax {

/// The ancestors of a beam's states, so that it can name its packing. Each state's tag is a *link*:
/// the index of its ancestor in the last level. It is a tree, and thin, since going back the states
/// of a layer soon share their ancestors.
class Trail {
 public:
  /// Call it at each multiple of kStage, from 0 on. It gives the states new links.
  void record(Layer& layer);

  /// The placements of the state with the least waste in the last level.
  [[nodiscard]] Selection best_packing(const SweepSetup& setup) const;

 private:
  std::vector<Layer> levels_;
};

}  // namespace dominomax
