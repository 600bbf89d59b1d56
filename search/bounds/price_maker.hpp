#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <vector>

#include "search/bounds/price_tests.hpp"
#include "search/prices/relaxation.hpp"
#include "search/team/team.hpp"

namespace dominomax {

/// Makes prices for the states of a sample, in *rounds* of one trip each. The members of a team
/// share out a round's LPs. Each tests its own prices on the sample, and sends only those that
/// kill. What they come to does not depend on their number.
class PriceMaker {
 public:
  PriceMaker(const SweepSetup& setup, Team& team) : setup_(&setup), team_(&team) {}

  /// What each LP of the next round costs, with its tests on a layer of so many states.
  Ticks ticks_for_lp(int position, double states);

  struct Round {
    int lps = 0;
    double states = 0;       ///< That the sample stands for.
    bool is_last = false;    ///< For this sample.
    bool keeps_all = false;  ///< Also the prices that kill too few.
  };
  struct Made {
    Repricing repricing;
    std::size_t kills = 0;  ///< Of the sample's states that those before it have left.
  };
  /// Drops from the sample what the new prices kill. Empty if a member is stopped.
  std::optional<std::vector<Made>> make(Layer& sample, const Round& round, const Meter& meter);

 private:
  /// The LPs for one share of the late waste.
  struct Source {
    int share = 0;
    Floors floors;
    Relaxation mean;  ///< The LP of the layer's mean state: the warm start of the others.
    std::optional<int> solved_at{};
  };
  struct Jobs;

  Source& source_for(std::size_t round, int position);
  /// Returns each member's note, or none if one is stopped.
  std::vector<Team::Words> run(const Jobs& jobs, const Meter& meter);
  [[nodiscard]] Relaxation solve_mean(const Jobs& jobs, const Meter& meter) const;
  [[nodiscard]] Repricing solve_for_state(const Jobs& jobs, int index, const Meter& meter) const;

  const SweepSetup* setup_;
  Team* team_;
  std::deque<Source> sources_;
  std::size_t rounds_ = 0;
};

/// Whether prices that kill so many of a sample are worth their tests, and their place in a proof.
bool kills_enough(std::size_t kills, std::size_t sample);

}  // namespace dominomax
