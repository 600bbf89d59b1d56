#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "search/bounds/windows/windows.hpp"
#include "search/count/diagram.hpp"
#include "search/sweep/sweep.hpp"

namespace dominomax {

/// A sweep that spills every layer, and then goes back through them. Going back, it takes each
/// state through its stage once more, and keeps the moves that reach a kept state with just that
/// state's waste. What is left are the paths of the maximum packings.
///
/// Their numbers follow the moves, site by site. So they depend on the order of the sites, but not
/// on the prices, the pruning or the stages.
class RecordedSweep {
 public:
  /// `maximum` must be that of the windows' grid.
  RecordedSweep(Windows& windows, int maximum, std::size_t memory, const NewSpill& new_spill);

  /// Sweeps on until it has made about this many states in all. Returns whether it is at the end.
  /// `on_stage` is told the share of the sites that lie behind.
  bool go_out(double states, const std::function<void(double)>& on_stage, const Meter& meter);

  /// Empty if it is stopped.
  [[nodiscard]] std::optional<Diagram> come_back(std::size_t memory, const Meter& meter) const;

 private:
  /// Where a layer lies in the spill.
  struct Kept {
    int position = 0;
    std::size_t first = 0;  ///< The number of states before it.
    std::size_t size = 0;
  };

  void keep(const Layer& slice);

  Windows* windows_;
  std::size_t placements_;
  SweepSetup setup_;
  Storage storage_;
  StoredLayer unit_;
  double states_ = 0;

  std::mutex mutex_;  ///< For the next two.
  std::unique_ptr<Spill> spill_;
  std::vector<Kept> kept_;
};

}  // namespace dominomax
