#pragma once

#include <memory>
#include <vector>

#include "search/stage/stepper.hpp"
#include "search/sweep/bound.hpp"

namespace dominomax {

/// Shares the effort among the bounds of one sweep or beam, by one rule for all.
///
/// Each earns a share of the states that the search makes, and learns with that. A pruning *pays*
/// if it drops enough of what it sees. One that pays right after a lesson doubles the share, and
/// one that does not halves it. While its prunings do not pay, a bound pauses for ever longer,
/// but not past a doubling of the layer.
class Pruner {
 public:
  Pruner(const SweepSetup& setup, const MakeBounds& make_bounds, double effort,
         Team& team = Team::solo());

  /// The size of the team's layer, and the states that it has made since the last call.
  struct Load {
    std::size_t states = 0;
    std::size_t made = 0;
  };

  /// Call it before each stage. It chooses the bounds that are to prune, and lets them learn.
  /// With `ranks`, that is all of them.
  void prepare(const StoredLayer& stored, Load load, bool ranks, const Meter& meter);

  /// Takes those of a logged pruning in their place.
  void recall(const Pruning& pruning, const PruningLog& log);

  /// The margins under the chosen bounds. Empty if there are none.
  Margins margins_of(const Layer& layer, StageTotals& totals, const Meter& meter) const;

  /// Enters a pruning in the log, once its stage is done.
  void settle(int position, const StageTotals& totals, PruningLog& log);

  [[nodiscard]] std::vector<Bound*> chosen() const;

 private:
  struct Account {
    std::unique_ptr<Bound> bound;
    Ticks credit = 0;
    double favour = 1;  ///< The part of its share that it gets.
    int due = 0;        ///< The position of its next pruning.
    int pause = 0;
    int last = 0;  ///< The position of its last, and the states then.
    std::size_t seen = 0;
    bool is_chosen = false;
    bool has_learnt = false;  ///< For this pruning.
    bool is_new = true;       ///< It has not yet learnt at all.
  };

  const SweepSetup* setup_;
  Team* team_;
  double effort_;
  std::vector<Account> accounts_;
};

}  // namespace dominomax
