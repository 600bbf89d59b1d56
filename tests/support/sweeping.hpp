#pragma once

#include <optional>
#include <vector>

#include "common/symmetry.hpp"
#include "search/prices/root_prices.hpp"
#include "search/random.hpp"
#include "search/sweep/sweep.hpp"

/// Whole sweeps, as a run would make them of units and clues.
namespace dominomax::test {

struct Sum {
  std::optional<Packing> packing;
  std::optional<Clue> clue;
  Big count;
  std::int64_t states = 0;
  std::int64_t stages = 0;
  std::size_t largest = 0;
  int splits = 0;
  int clues = 0;
  int shared_prices = 0;  ///< Logged prices that lean on the late waste.
};

/// Sweeps every part of a unit, until one finds a packing or a clue.
inline void sweep_all(const Course& course, Unit unit, const SweepSettings& settings, Sum& sum,
                      Team& team = Team::solo()) {
  const SweepResult result = sweep(course, unit, settings, never_stop, team);
  sum.count = sum.count + result.count;
  sum.states += result.states;
  sum.stages += result.stages;
  sum.largest = std::max(sum.largest, result.largest);
  for (const Repricing& entry : result.log.prices) sum.shared_prices += entry.share > 0 ? 1 : 0;
  sum.clue = result.clue;
  if (result.end == SweepResult::End::kFound && !result.clue) sum.packing = result.packing;
  if (result.end == SweepResult::End::kFound || result.end == SweepResult::End::kExhausted) return;
  ++sum.splits;
  for (const KeyRange& range : ranges_for(unit.pile, 3, team)) {
    if (course.counting() || !(sum.packing || sum.clue))
      sweep_all(course, unit.within(range, settings.room), settings, sum, team);
  }
}

/// Sweeps again with each clue, and with twice the memory, until it has the packing.
inline void follow_clues(const Course& course, const Rules& rules, SweepSettings settings,
                         Sum& sum) {
  for (std::vector<Clue> clues; sum.clue; ++sum.clues) {
    clues.push_back(*sum.clue);
    if (settings.room.new_shelf) settings.room.in_memory *= 2;
    const Course again(course.grid(), course.prices(), course.target(), rules, Counting::kNone,
                       clues);
    sweep_all(again, Unit::root(again), settings, sum);
  }
}

/// The best prices leave little to search, so most cases get dearer ones, just as symmetric.
inline Prices prices_for_case(const Grid& grid, int seed, int percent) {
  Random random(seed);
  std::vector<std::int32_t> values = root_prices(grid, -1, never_stop).values();
  for (int point = 0; point < grid.size(); ++point) {
    if (!grid.is_point(point) || random.below(100) >= percent * (seed % 3)) continue;
    values[point] = std::min<std::int32_t>(kScale, values[point] + random.below(kScale / 4));
  }
  return Prices::verified(grid, 0, values).averaged(grid, symmetries_of(grid.placements()));
}

/// It lies in memory, and so is quick.
class PretendedShelf : public Shelf {
 public:
  void put(std::span<const Word> words) override { append(words_, words); }
  void get(std::size_t first, std::span<Word> words) const override {
    std::ranges::copy(std::span(words_).subspan(first, words.size()), words.begin());
  }

 private:
  Buffer<Word> words_;
};

inline Room room_for(std::size_t states) {
  return {states, [] { return std::make_unique<PretendedShelf>(); }};
}

}  // namespace dominomax::test
