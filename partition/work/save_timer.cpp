#include "partition/work/save_timer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/tuning.hpp"

namespace dominomax {

SaveTimer::SaveTimer(Pausing saving, double slice, double deadline)
    : saving_(std::move(saving)), slice_(slice), deadline_(deadline) {}

void SaveTimer::note_files(double now, double seconds, std::size_t size) {
  saved_at_ = stage_began_ = now;
  last_size_ = size;
  last_cost_ = seconds;
  seconds_per_state_ = seconds / static_cast<double>(size + tuning::kStatesInEmptySave);
}

double SaveTimer::cost_of(std::size_t size) const {
  return seconds_per_state_ * static_cast<double>(size + tuning::kStatesInEmptySave);
}

double SaveTimer::interval(double wanted) const {
  // Only a cost that was measured may put off a save for long.
  const double longest = std::max(saving_.odds * 2 * last_cost_, tuning::kLongestGuessedWait);
  return std::max(saving_.seconds, std::min(wanted, longest));
}

// The save at the deadline may be cut off, so a slow one is also made in good time. It must wait
// for a stage's merge, and both grow with the layer.
bool SaveTimer::is_last_chance(double now, double seconds, double growth) const {
  const double next_time = growth * seconds;
  const double last_chance = deadline_ - tuning::kCautionAtDeadline * next_time;
  if (next_time <= tuning::kQuickSaveSeconds || now <= last_chance) return false;
  return saved_at_ < last_chance || now + seconds < deadline_;
}

Wish SaveTimer::wish(double now, std::size_t size) {
  const double stage = now - std::exchange(stage_began_, now);
  const double cost = cost_of(size);
  const double growth = std::clamp(
      static_cast<double>(size) / static_cast<double>(std::exchange(last_size_, size) + 1), 1.0,
      tuning::kMostStageGrowth);
  const double unsaved = now - saved_at_;

  // Handing back costs a save and a load. A short slice is for a finder's sake, and ends anyway.
  const bool is_over = now > slice_;
  if (is_over && (slice_ < tuning::kLongSlice || unsaved > saving_.odds * 2 * cost))
    return Wish::kPause;
  // A task that waits to hand back would only put that off by saving.
  const bool is_due = unsaved > interval(is_over ? INFINITY : saving_.odds * cost);
  return is_due || is_last_chance(now, cost + stage, growth) ? Wish::kSave : Wish::kGoOn;
}

}  // namespace dominomax
