#include "search/sweep/profile.hpp"

#include <algorithm>
#include <cmath>

namespace dominomax {

int Profile::stretch_at(double share) {
  return static_cast<int>(std::clamp(share * kStretches, 0.0, kStretches - 1.0));
}

void Profile::add_stage(double share, double made, double layer) {
  states.resize(kStretches);
  states[stretch_at(share)] += made;
  largest = std::max(largest, layer);
}

Profile& Profile::operator+=(const Profile& other) {
  states.resize(std::max(states.size(), other.states.size()));
  for (std::size_t i = 0; i < other.states.size(); ++i) states[i] += other.states[i];
  largest = std::max(largest, other.largest);
  logged += other.logged;
  seconds += other.seconds;
  return *this;
}

double Profile::states_in(int first, int end) const {
  double sum = 0;
  for (int i = std::max(0, first); i < end && i < std::ssize(states); ++i) sum += states[i];
  return sum;
}

bool Profile::is_valid() const {
  const auto is_amount = [](double value) { return std::isfinite(value) && value >= 0; };
  return (states.empty() || states.size() == kStretches) &&
         std::ranges::all_of(states, is_amount) && is_amount(largest) && is_amount(logged) &&
         is_amount(seconds);
}

}  // namespace dominomax
