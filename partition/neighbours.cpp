#include "partition/neighbours.hpp"

#include <algorithm>
#include <utility>

#include "common/tuning.hpp"

namespace dominomax {

void Neighbours::note(const Problem& problem, Packing best) {
  if (!problem.has_size() || problem.model.rule) return;
  by_size_[problem.n] = std::move(best);
  if (by_size_.size() > tuning.neighbours) by_size_.erase(by_size_.begin());
}

Packing Neighbours::fitting(const Problem& problem) const {
  Packing largest;
  for (const auto& [n, best] : by_size_) {
    if (n >= problem.n || best.size() <= largest.size()) continue;
    // In a square's corner, it leaves the most room beside it.
    const int step = problem.shape == Shape::kSquare ? 0 : (problem.n - n) / 2;
    Packing moved;
    for (const Placement& placement : best) {
      if (problem.board.contains(placement.moved(step, step)))
        moved.push_back(placement.moved(step, step));
    }
    if (moved.size() > largest.size()) largest = std::move(moved);
  }
  return largest;
}

}  // namespace dominomax
