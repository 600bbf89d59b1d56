#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "search/meter.hpp"
#include "search/stage/margins.hpp"
#include "search/sweep/pruning_log.hpp"
#include "search/team/team.hpp"

namespace dominomax {

/// Shows that some states of one sweep cannot reach the target. A Pruner gives it ticks in
/// proportion to what it has dropped.
///
/// Each member of a team has its own. All get the same calls, and must come to the same strength.
class Bound {
 public:
  struct Lesson {
    /// Takes a trip, for a sample of the team's states that the bounds before this one have spared.
    std::function<Layer()> sample;
    double weight = 1;  ///< The states that each of those stands for.
    int position = 0;
    Ticks budget = 0;
    bool ranks = false;  ///< Whether all margins matter, as in a beam, and not only the negative.
  };

  Bound() = default;
  Bound(const Bound&) = delete;
  Bound& operator=(const Bound&) = delete;
  virtual ~Bound() = default;

  [[nodiscard]] virtual const char* name() const = 0;

  /// It is worth asking at the multiples of this position.
  [[nodiscard]] virtual int spacing() const = 0;

  /// Gets stronger for states like the sample's. Returns what it has taken of the budget, which
  /// must be the same on all members. The rest is offered again.
  virtual Ticks learn(const Lesson& lesson, const Meter& meter) = 0;

  /// Lowers the margins of some states at that position. If it is stopped, it may leave some out.
  virtual void prune(const Layer& layer, Margins& margins, const Meter& meter) = 0;

  /// Writes what `prune` has used, so that the checker can repeat it.
  virtual void explain(Pruning& pruning, PruningLog& log) const = 0;

  /// The other way round: from now on, `prune` uses just that.
  virtual void recall(const Pruning& pruning, const PruningLog& log) = 0;
};

/// Makes the bounds for one sweep or beam, in the order in which they prune.
using MakeBounds = std::function<std::vector<std::unique_ptr<Bound>>(const SweepSetup&, Team&)>;

}  // namespace dominomax
