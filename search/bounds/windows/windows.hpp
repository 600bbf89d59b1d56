#pragma once

#include <array>
#include <deque>
#include <memory>
#include <span>

#include "search/bounds/windows/cut_bound.hpp"
#include "search/sweep/bound.hpp"

namespace dominomax {

/// The windows of an instance in one order. They do not depend on the target, so they serve all its
/// sweeps and beams, one at a time. The more ticks they have been given, the wider they are.
class Windows {
 public:
  /// `grid` has all of the instance's placements. They stay within about `memory` bytes.
  Windows(Grid grid, Prices prices, std::size_t memory);
  Windows(const Windows&) = delete;
  Windows& operator=(const Windows&) = delete;
  ~Windows() = default;

  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] const Prices& prices() const { return prices_; }

  void set_memory(std::size_t bytes);
  /// They keep only a few threads busy, so beside many they get a smaller share of the ticks.
  void set_threads(int threads);

  /// Adds to what pays for their width.
  void endow(Ticks ticks);
  /// Call it before the sweep of a new target. That will be some times as long as the last, and its
  /// largest layers come first. So the windows get their ticks ahead of it.
  void foresee();

  /// No packing is larger. A sweep would show that in its first stage.
  int upper_bound(const Meter& meter);

  /// Each member of a team builds them, so the work of one rank is what pays for that.
  std::unique_ptr<Bound> bound_for(const SweepSetup& setup, Team& team);

 private:
  class InSweep;

  /// The cuttings that are built in turn, each with fewer and wider windows.
  /// Here and in the account, nodes are counted as in Window::weight.
  struct Ladder {
    int count = 0;  ///< The windows of the last that was built, and its nodes.
    double nodes = 0;
    int next_count = 0;  ///< Below 2, there is no next.
    double next_nodes = 0;
  };

  struct Account {
    std::size_t most_nodes = 0;
    Ticks earned = 0;
    Ticks foreseen = 0;  ///< That, when it was last paid ahead.
    Ticks credit = 0;    ///< What may be spent on balancing.
    double pace = 1;     ///< Of the credit. It follows what the last splits have dropped.
    Ticks for_balance = 0;
    std::int64_t balances = 0;
  };

  [[nodiscard]] Ladder first_rung() const;
  void climb(double nodes);

  void follow_first_of(Team& team);
  void widen(const Meter& meter, Team& team);
  void balance(const SweepSetup& setup, const Layer& sample, const Meter& meter, Team& team);

  [[nodiscard]] double allowed_nodes() const;
  [[nodiscard]] Ticks ticks_to_take_split() const;
  [[nodiscard]] Ticks ticks_to_next_change() const;

  void prune(const SweepSetup& setup, const Layer& layer, Margins& margins, const Meter& meter);

  void keep_spared(const SweepSetup& setup, Layer& layer, const Meter& meter);
  /// Holds just these splits, in which those of one cutting follow each other.
  void adopt(std::span<const Split> splits);

  Grid grid_;
  Prices prices_;
  std::deque<CutBound> cuttings_;  ///< One, unless a log that is replayed has more.
  Ladder ladder_;
  Account account_;
  double crowd_ = 1;  ///< The threads, against those that they keep busy.
};

}  // namespace dominomax
