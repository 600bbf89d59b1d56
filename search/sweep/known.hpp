#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "search/layers/stored_layer.hpp"
#include "search/sweep/pruner.hpp"

namespace dominomax {

/// For debugging: a packing that is known to reach the target. Some state must *stand for* it at
/// every position, as docs/certificates.md argues. This follows the sweep, and throws a
/// std::logic_error at the first step after which none does.
class KnownPacking {
 public:
  /// `packing` is worth at least the target.
  KnownPacking(const SweepSetup& setup, Selection packing, Team& team);

  /// Call these before a stage, once its bounds are chosen, and after it.
  void before_stage(const StoredLayer& stored, const Pruner& pruner);
  void after_stage(const StoredLayer& stored) const;

 private:
  [[nodiscard]] Layer standing_for_it(const StoredLayer& stored) const;
  void require(bool is_alive, const std::string& step, int position) const;

  const SweepSetup* setup_;
  Team* team_;
  std::vector<Anchored> placements_;
  bool is_here_ = true;  ///< Another unit may have it.
};

}  // namespace dominomax
