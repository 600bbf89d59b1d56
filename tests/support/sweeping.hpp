#pragma once

#include <optional>
#include <vector>

#include "search/bounds/bounds.hpp"
#include "search/random.hpp"
#include "search/sweep/sweep.hpp"
#include "tests/support/part.hpp"

/// Whole sweeps, as a run would make them of units and clues.
namespace dominomax::test {

struct Sum {
  std::optional<Selection> packing;
  std::optional<Clue> clue;
  Big count;
  std::int64_t states = 0;
  std::int64_t stages = 0;
  std::size_t largest = 0;
  int splits = 0;
  int clues = 0;
  int followed = 0;       ///< Sweeps that had a known packing.
  int shared_prices = 0;  ///< Logged prices that lean on the late waste.
};

/// Sweeps every part of a unit, until one finds a packing or a clue.
inline void sweep_all(const SweepSetup& setup, StoredLayer unit, SweepSettings settings, Sum& sum,
                      Team& team = Team::solo()) {
  if (!settings.bounds) settings.bounds = usual_bounds();
  const SweepResult result = sweep(setup, unit, settings, Meter(), team);
  sum.count += result.count;
  sum.states += result.states;
  sum.stages += result.stages;
  sum.largest = std::max(sum.largest, result.largest);
  for (const Repricing& entry : result.log.prices) sum.shared_prices += entry.share > 0 ? 1 : 0;
  sum.clue = result.clue;
  if (result.end == SweepResult::End::kFound && !result.clue) sum.packing = result.packing;
  if (result.end == SweepResult::End::kFound || result.end == SweepResult::End::kExhausted) return;
  ++sum.splits;
  for (const KeyRange& range : unit.even_ranges(3, team)) {
    if (setup.counting() || !(sum.packing || sum.clue))
      sweep_all(setup, unit.within(range, settings.storage), settings, sum, team);
  }
}

/// Sweeps again with each clue, until it has the packing.
inline void follow_clues(const SweepSetup& setup, const Rules& rules, const SweepSettings& settings,
                         Sum& sum) {
  for (std::vector<Clue> clues; sum.clue; ++sum.clues) {
    clues.push_back(*sum.clue);

    const SweepSetup again(setup.grid(), setup.prices(), setup.target(), rules, Counting::kNone,
                           clues);
    sweep_all(again, first_layer(again), settings, sum);
  }
}

/// The best prices leave little to search, so most cases get dearer ones, just as symmetric.
inline Prices prices_for_case(const Part& part, int seed, int percent) {
  const Grid& grid = part.grid;
  Random random(seed);
  std::vector<std::int32_t> values = part.prices().values();
  for (int site = 0; site < grid.size(); ++site) {
    if (!grid.is_site(site) || random.below(100) >= percent * (seed % 3)) continue;
    values[site] = std::min<std::int32_t>(kScale, values[site] + random.below(kScale / 4));
  }
  return Prices::verified(grid, 0, values).averaged(grid, part.instance);
}

/// It lies in memory, and so is quick.
class PretendedSpill : public Spill {
 public:
  void put(std::span<const Word> words) override { append(words_, words); }
  void get(std::size_t first, std::span<Word> words) const override {
    std::ranges::copy(std::span(words_).subspan(first, words.size()), words.begin());
  }

 private:
  Buffer<Word> words_;
};

inline Storage storage_for(std::size_t states) {
  return {states, [] { return std::make_unique<PretendedSpill>(); }};
}

}  // namespace dominomax::test
