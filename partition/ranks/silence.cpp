#include "partition/ranks/silence.hpp"

#include <utility>

#include "common/tuning.hpp"

namespace dominomax {

void Silences::shorten(double timeout) {
  if (timeout >= timeout_) return;
  timeout_ = timeout;
  for (auto& [number, rank] : ranks_) hear(number);
}

void Silences::release(int rank) {
  if (--ranks_.at(rank).watchers == 0) ranks_.erase(rank);
}

void Silences::hear(int rank) {
  const auto found = ranks_.find(rank);
  if (found != ranks_.end()) found->second.silent = found->second.since_asked = 0;
}

std::vector<int> Silences::pass(double seconds) {
  std::vector<int> to_ask;
  for (auto& [number, rank] : ranks_) {
    rank.silent += seconds;
    rank.since_asked += seconds;
    if (rank.since_asked < timeout_ / tuning.questions) continue;
    rank.since_asked = 0;
    to_ask.push_back(number);
  }
  return to_ask;
}

std::vector<int> Silences::lost() const {
  std::vector<int> all;
  for (const auto& [number, rank] : ranks_) {
    if (rank.silent >= timeout_) all.push_back(number);
  }
  return all;
}

}  // namespace dominomax
