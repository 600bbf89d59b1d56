#pragma once

#include <cstddef>
#include <vector>

#include "search/sweep/price_maker.hpp"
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
Pool shared_pool(const Pool& pool, Team& team);

/// Chooses prices that are made for what a layer's states have left of the board.
class Repricer {
 public:
  /// `effort` is the time to spend on LPs, as a multiple of the time spent on states.
  /// All members of a team keep the same pool and the same log.
  Repricer(const Course& course, Pool pool, double effort, Team& team = Team::solo());

  /// Call it between stages, with about how many states the team has. Returns whether it is time
  /// to prune them.
  bool earn(int position, std::size_t states);
  /// `sample` is this member's part of one, in which each state stands for `weight` of the layer.
  /// It becomes what the prices leave of all parts, with each state's member as its link.
  /// Returns the prices that are worth applying. They last until `settle` or the next call.
  std::vector<const Repricing*> choose(Layer& sample, double weight, const ShouldStop& stop);
  /// Logs that they have been applied.
  void settle(int position);

  /// For a beam: prunes at once, if it is time.
  void prune(Layer& layer, const ShouldStop& stop);
  /// For a beam: prunes now, by every price at hand, and returns the margins of the states left.
  Margins rank(Layer& layer, const ShouldStop& stop);

  /// Its best entries.
  [[nodiscard]] Pool pool() const;
  /// Others may add their prunings to it.
  [[nodiscard]] PruningLog& log() { return log_; }
  /// Starts a new log, which does not refer to the old one.
  PruningLog take_log();

 private:
  /// Replaces this member's part of a sample by all that the pool leaves of the team's.
  void try_pool(Layer& sample);
  /// Makes prices for what is left of the sample, while the credit lasts. Returns whether it did.
  bool add_prices(Layer& sample, double weight, bool keeps_all, const ShouldStop& stop);
  void count_kills(std::size_t entry, std::size_t kills, std::size_t among);
  Margins apply(std::span<const Repricing* const> prices, Layer& layer) const;

  const Course* course_;
  Team* team_;
  PriceMaker maker_;
  Pool pool_;
  double effort_;
  double favour_;      ///< The share of that which it takes. Other pieces must earn it.
  double credit_ = 0;  ///< What may be spent on LPs, in the time of one state in one stage.
  int last_position_ = 0;
  double last_size_ = 0;
  std::size_t sampled_ = 0;  ///< The size of the last sample, before any prices.
  /// The entries that kill enough of that sample, each after the number that it kills.
  std::vector<std::pair<std::size_t, std::size_t>> chosen_;
  PruningLog log_;
};

}  // namespace dominomax
