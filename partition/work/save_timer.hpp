#pragma once

#include <cstddef>

#include "partition/ledger/tasks.hpp"

namespace dominomax {

/// Tells a sweep's task when to save. Times are in seconds since
/// the task began, and sizes in the states of one member.
class SaveTimer {
 public:
  /// The run must stop at `deadline`.
  SaveTimer(Pausing saving, double deadline);

  /// A layer has just been loaded or saved, which took `seconds`.
  void note_files(double now, double seconds, std::size_t size);
  /// Call it as each stage ends.
  bool is_due(double now, std::size_t size);

 private:
  [[nodiscard]] double cost_of(std::size_t size) const;
  /// The last stage and a save take `seconds`, and the layer has just grown by `growth`.
  [[nodiscard]] bool is_last_chance(double now, double seconds, double growth) const;

  Pausing saving_;

  double deadline_;
  double saved_at_ = 0;
  double stage_began_ = 0;
  std::size_t last_size_ = 0;
  double last_cost_ = 0;
  double seconds_per_state_ = 0;
};

}  // namespace dominomax
