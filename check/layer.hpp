#pragma once

#include <numeric>

#include "parallel.hpp"
#include "rules.hpp"
#include "spill.hpp"
#include "windows.hpp"

namespace check {

/// What the layers of one replay share.
struct Workspace {
  const Course* course;
  ThreadPool pool;
  Budget budget;
  std::vector<Windows> windows{};  ///< Those of the last pruning that had any.
};

/// All states at one position, in shards that threads take in turn. For every packing of the target
/// that the rules leave us to seek, it holds a state that stands for that packing.
template <int Words>
struct Layer {
  using States = std::vector<State<Words>>;

  Int position = 0;
  std::vector<Stored<State<Words>>> shards;

  [[nodiscard]] std::size_t size() const {
    std::size_t count = 0;
    for (const auto& shard : shards) count += shard.size();
    return count;
  }

  /// Replaces each of `count` shards by what `fill(index, states)` leaves in an empty list.
  template <class Fill>
  static std::vector<Stored<State<Words>>> made(Workspace& space, std::size_t count, Fill fill) {
    std::vector<Stored<State<Words>>> all(count);
    const auto spill = std::make_shared<SpillFile>();
    space.pool.run(count, [&](std::size_t i) {
      thread_local States states;
      states.clear();
      fill(i, states);
      all[i] = {states, space.budget, spill};
    });
    return all;
  }

  /// Lets `change` work on each shard's states.
  template <class Change>
  void change_each(Workspace& space, Change change) {
    shards = made(space, shards.size(), [&](std::size_t i, States& states) {
      std::exchange(shards[i], {}).read_all(states);
      change(i, states);
    });
  }

  /// Each shard is expanded, and sorted by where its states go. Each new shard then gathers its
  /// own from all of those, and merges them.
  void step(Workspace& space, Int to) {
    constexpr std::size_t kShard = 4096;
    constexpr std::size_t kMostShards = 1024;
    const Advance<Words> advance(*space.course, position, to);
    const std::size_t count = std::min(kMostShards, size() / kShard + 1);
    const auto home = [&](const State<Words>& state) {
      return (advance.stem_hash(state) >> 32U) * count >> 32U;
    };
    std::vector<std::vector<std::uint32_t>> starts(shards.size(),
                                                   std::vector<std::uint32_t>(count + 2));
    change_each(space, [&](std::size_t i, States& states) {
      advance.expand(states);
      within_limit(states.size() < UINT32_MAX, "a layer is too large for this checker");
      for (const State<Words>& state : states) ++starts[i][home(state) + 2];
      std::partial_sum(starts[i].begin(), starts[i].end(), starts[i].begin());
      thread_local States sorted;
      sorted.resize(states.size());
      for (const State<Words>& state : states) sorted[starts[i][home(state) + 1]++] = state;
      states.swap(sorted);
    });
    shards = made(space, count, [&](std::size_t ours, States& states) {
      for (std::size_t i = 0; i < shards.size(); ++i)
        shards[i].read(starts[i][ours], starts[i][ours + 1], states);
      advance.merge(states);
    });
    position = to;
  }
};

}  // namespace check
