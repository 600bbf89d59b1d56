#include "partition/work/save_timer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/tuning.hpp"

namespace dominomax {

SaveTimer::SaveTimer(Pausing saving, double deadline)
    : saving_(std::move(saving)), deadline_(deadline) {}

void SaveTimer::note_files(double now, double seconds, std::size_t size) {
  saved_at_ = stage_began_ = now;
  last_size_ = size;
  last_cost_ = seconds;
  seconds_per_state_ = seconds / static_cast<double>(size + tuning.most_in_file);
}

double SaveTimer::cost_of(std::size_t size) const {
  return seconds_per_state_ * static_cast<double>(size + tuning.most_in_file);
}

// The save at the deadline may be cut off, so a slow one is also made in good time. It must wait
// for a stage's merge, and both grow with the layer.
bool SaveTimer::is_last_chance(double now, double seconds, double growth) const {
  const double next_time = growth * seconds;
  const double last_chance = deadline_ - 2 * next_time;
  if (next_time <= tuning.quick_save_seconds || now <= last_chance) return false;
  return saved_at_ < last_chance || now + seconds < deadline_;
}

bool SaveTimer::is_due(double now, std::size_t size) {
  const double stage = now - std::exchange(stage_began_, now);
  const double cost = cost_of(size);
  const double growth = std::clamp(
      static_cast<double>(size) / static_cast<double>(std::exchange(last_size_, size) + 1), 1.0,
      static_cast<double>(tuning.explosion) / 2);
  // Only a cost that was measured may put off a save for long.
  const double longest = saving_.odds * std::max(2 * last_cost_, saving_.seconds);
  const double interval =
      std::max(saving_.seconds, saving_.odds > 0 ? std::min(saving_.odds * cost, longest) : 0);
  return now - saved_at_ > interval || is_last_chance(now, cost + stage, growth);
}

}  // namespace dominomax
