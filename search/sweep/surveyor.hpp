#pragma once

#include <cstddef>
#include <deque>
#include <span>

#include "common/tuning.hpp"
#include "search/sweep/outlook.hpp"
#include "search/sweep/pruning_log.hpp"

namespace dominomax {

/// Prunes layers with windows. The more work a board has taken, the wider it makes them, and the
/// more often it balances their splits anew. Windows do not depend on the target, so one Surveyor
/// can serve all sweeps and beams of a board in one order, one at a time.
///
/// In a team the first member makes these choices, and the others follow.
class Surveyor {
 public:
  /// The domino keeps the proofs that its releases wrote.
  static bool suits(const Grid& grid) { return !grid.is_of_dominoes(); }

  /// `grid` has all of the part's bricks. The windows stay within about `memory` bytes.
  Surveyor(Grid grid, Prices prices, std::size_t memory);
  Surveyor(const Surveyor&) = delete;
  Surveyor& operator=(const Surveyor&) = delete;
  ~Surveyor() = default;

  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] const Prices& prices() const { return prices_; }

  /// Tells it how many states the board has taken so far.
  void allow_for(std::int64_t states) { work_ = std::max(work_, static_cast<double>(states)); }
  [[nodiscard]] double work() const { return work_; }
  void set_memory(std::size_t bytes) { most_nodes_ = bytes / tuning::kBytesPerNode; }
  /// No packing is larger. A sweep would show that in its first stage.
  int bound(const ShouldStop& stop);

  /// Call this before each sweep or beam.
  void begin();
  /// Call it after every stage, with the states that this member made in it. Drops states that
  /// cannot reach the target, if that is due, and logs how.
  void prune(const Course& course, Layer& layer, std::int64_t made, PruningLog& log,
             const ShouldStop& stop, Team& team = Team::solo());
  /// For a beam: lowers the margins now.
  void rank(const Course& course, const Layer& layer, std::int64_t made, Margins& margins,
            const ShouldStop& stop);
  /// Repeats a logged pruning. False if stopped.
  bool repeat(const Course& course, Layer& layer, std::span<const Split> splits,
              const ShouldStop& stop, Team& team);

 private:
  /// The cuttings that are built in turn, each with fewer and wider windows.
  struct Ladder {
    int count = 0;  ///< The windows of the last that was built, and its nodes.
    double nodes = 0;
    int next_count = 0;  ///< Below 2, there is no next.
    double next_nodes = 0;
  };

  [[nodiscard]] Ladder first_rung() const;
  void climb(double nodes);
  void earn(std::int64_t states);
  void widen(const ShouldStop& stop);
  [[nodiscard]] double balance_cost() const;
  void balance(const Course& course, const Layer& sample, const ShouldStop& stop);
  void adopt(std::span<const Split> splits);
  void agree(Team& team);
  bool lower_margins(const Course& course, const Layer& layer, Margins& margins,
                     const ShouldStop& stop);
  /// Returns the team's states that are left.
  std::size_t apply(const Course& course, Layer& layer, std::size_t total, PruningLog& log,
                    const ShouldStop& stop, Team& team);

  Grid grid_;
  Prices prices_;
  std::size_t most_nodes_;
  std::deque<Outlook> outlooks_;  ///< The widest is first.
  Ladder ladder_;

  // Work is counted in the time of one state.
  double work_ = 0;
  double credit_ = 0;              ///< What may be spent on balancing.
  std::array<int, 2> balances_{};  ///< Of whole splits, and of early ones.

  bool agreed_ = false;
  int due_ = 0;    ///< The position of the next pruning.
  int pause_ = 0;  ///< Before that one. It grows while the windows kill little.
};

}  // namespace dominomax
