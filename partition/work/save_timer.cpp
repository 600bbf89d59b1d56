#include "partition/work/save_timer.hpp"

#include <algorithm>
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
  if (!is_over && unsaved > std::max(saving_.seconds, saving_.odds * cost)) return Wish::kSave;

  // That cost is a guess. Only one that was measured may put off a save for long.
  if (unsaved >
      std::max({saving_.seconds, saving_.odds * 2 * last_cost_, tuning::kLongestGuessedWait}))
    return Wish::kSave;

  // The save at the deadline may be cut off, so a slow one is also made in good time. It must wait
  // for a stage's merge, and both grow with the layer.
  const double next_time = growth * (cost + stage);
  const double last_chance = deadline_ - tuning::kCautionAtDeadline * next_time;
  const bool has_time = now + cost + stage < deadline_;
  const bool is_at_risk =
      next_time > tuning::kQuickSaveSeconds && (saved_at_ < last_chance || has_time);
  return is_at_risk && now > last_chance ? Wish::kSave : Wish::kGoOn;
}

}  // namespace dominomax
