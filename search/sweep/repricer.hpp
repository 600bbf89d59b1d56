#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "search/prices/relaxation.hpp"
#include "search/sweep/pruning_log.hpp"

namespace dominomax {

struct PoolEntry {
  Repricing repricing;
  double merit = 0;  ///< A fading sum of the shares of a layer that it has killed.
  int logged = -1;   ///< Its index in this unit's log, once it has killed.
};

/// The prices that have pruned well lately. A unit hands its pool on to its children.
using Pool = std::vector<PoolEntry>;

/// The first member's pool, for every member.
Pool shared_pool(const Course& course, Pool pool, Team& team);

/// Prunes layers with prices that are made for what their states have left of the board.
class Repricer {
 public:
  /// `effort` is the time to spend on LPs, as a multiple of the time spent on states.
  /// All members of a team keep the same pool and the same log.
  Repricer(const Course& course, Pool pool, double effort, Team& team = Team::solo());

  /// Call it after every stage. Drops states that cannot reach the target, if that is due.
  void prune(Layer& layer, const ShouldStop& stop);
  /// For a beam: prunes now, by every price at hand, and returns the margins of the states left.
  Margins rank(Layer& layer, const ShouldStop& stop);

  [[nodiscard]] const Pool& pool() const { return pool_; }
  /// Others may add their prunings to it.
  [[nodiscard]] PruningLog& log() { return log_; }
  /// Starts a new log, which does not refer to the old one.
  PruningLog take_log();

 private:
  /// The LPs for one share of the late waste.
  struct Source {
    int share = 0;
    Floors floors;
    Relaxation mean;  ///< The LP of the layer's mean state: the warm start of the others.
    bool warm = false;
  };

  Source& next_source(int position);
  /// Tries the pool on a sample of `total` states, and then new prices for what survives.
  /// Returns how many of the sample each entry has killed.
  std::vector<std::int64_t> try_prices(Layer& sample, std::size_t total, const ShouldStop& stop);
  void add_prices(Source& source, const Layer& sample, int count, int iterations,
                  const ShouldStop& stop);
  Margins apply(std::span<const std::size_t> entries, Layer& layer);
  void trim_pool();

  const Course* course_;
  Team* team_;
  Pool pool_;
  double effort_;
  double favour_;      ///< The share of that which it takes. Other pieces must earn it.
  double credit_ = 0;  ///< What may be spent on LPs, in the time of one state in one stage.
  int last_position_ = 0;
  std::size_t last_size_ = 0;
  std::vector<Source> sources_;
  std::size_t rounds_ = 0;
  PruningLog log_;
};

}  // namespace dominomax
