#pragma once

#include <cstring>
#include <numeric>

#include "check/base/parallel.hpp"
#include "check/base/spill.hpp"
#include "check/base/team.hpp"
#include "check/sweep/rules.hpp"
#include "check/sweep/windows.hpp"

namespace check {

/// What the layers of one replay share.
struct Workspace {
  const SweepSetup* setup;
  Team* team;
  ThreadPool pool;
  Budget budget;
  Budget window_budget;
  std::size_t shard_bytes;         ///< What a thread should take at a time, at most.
  std::vector<Windows> windows{};  ///< Those of the last pruning that had any.
};

/// All states at one position, or one member's share of them, in shards that threads take in turn.
/// For every packing of the target that the rules leave us to seek, there is a state that stands
/// for that packing.
template <class State>
struct Layer {
  using States = std::vector<State>;

  Int position = 0;
  std::vector<Stored<State>> shards;
  bool has_ended = false;  ///< Whether no member has a state.

  [[nodiscard]] std::size_t size() const {
    std::size_t count = 0;
    for (const auto& shard : shards) count += shard.size();
    return count;
  }

  /// Makes `count` shards of what `fill(index, states)` leaves in an empty list.
  static std::vector<Stored<State>> made(Workspace& space, std::size_t count,
                                         const std::function<void(std::size_t, States&)>& fill) {
    std::vector<Stored<State>> all(count);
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
  void change_each(Workspace& space, const std::function<void(std::size_t, States&)>& change) {
    shards = made(space, shards.size(), [&](std::size_t i, States& states) {
      std::exchange(shards[i], {}).read_all(states);
      change(i, states);
    });
  }

  /// Each shard is expanded, and sorted by where its states go. Each new shard then gathers its
  /// own from all of those, and merges them. In a team, they first go to their members.
  void step(Workspace& space, Int to) {
    constexpr std::size_t kShard = 4096;
    constexpr std::size_t kUsualShards = 1024;
    const Advance<State::kWords> advance(*space.setup, position, to);
    const bool alone = space.team->size() == 1;
    if (!alone) exchange(space, advance);
    const std::size_t count = std::max(std::min(kUsualShards, size() / kShard),
                                       size() * sizeof(State) / space.shard_bytes) +
                              1;
    const Starts starts = sort(space, advance, alone, {count, 32});
    shards = made(space, count, [&](std::size_t ours, States& states) {
      for (std::size_t i = 0; i < shards.size(); ++i)
        shards[i].read(starts[i][ours], starts[i][ours + 1], states);
      advance.merge(states);
    });
    position = to;
    if (alone) has_ended = size() == 0;
  }

 private:
  /// For each shard, where its states for each home start.
  using Starts = std::vector<std::vector<std::uint32_t>>;
  /// A state's home is one of `count`, by 32 bits of its stem's hash.
  struct Homes {
    std::size_t count;
    unsigned first_bit;
  };

  Starts sort(Workspace& space, const Advance<State::kWords>& advance, bool expands, Homes homes) {
    const auto home = [&](const State& state) {
      return static_cast<std::uint32_t>(advance.stem_hash(state.frontier) >> homes.first_bit) *
                 homes.count >>
             32U;
    };
    Starts starts(shards.size(), std::vector<std::uint32_t>(homes.count + 2));
    change_each(space, [&](std::size_t i, States& states) {
      if (expands) advance.expand(states);
      within_limit(states.size() < UINT32_MAX, "a layer is too large for this checker");
      for (const State& state : states) ++starts[i][home(state) + 2];
      std::partial_sum(starts[i].begin(), starts[i].end(), starts[i].begin());
      thread_local States sorted;
      sorted.resize(states.size());
      for (const State& state : states) sorted[starts[i][home(state) + 1]++] = state;
      states.swap(sorted);
    });
    return starts;
  }

  /// Expands the states, and replaces them by those that the team has for this member.
  void exchange(Workspace& space, const Advance<State::kWords>& advance) {
    const Starts starts = sort(space, advance, true, {space.team->size(), 12});
    std::vector<Stored<State>> outgoing = std::exchange(shards, {});
    States states;
    const auto send = [&](std::size_t member, const Team::Sink& sink) {
      for (std::size_t i = 0; i < outgoing.size(); ++i) {
        outgoing[i].read(starts[i][member], starts[i][member + 1], states);
        sink(std::as_bytes(std::span(states)));
        states.clear();
      }
    };
    const auto spill = std::make_shared<SpillFile>();
    const auto receive = [&](Team::Bytes bytes) {
      outgoing.clear();
      states.resize(bytes.size() / sizeof(State));
      std::memcpy(states.data(), bytes.data(), bytes.size());
      shards.emplace_back(states, space.budget, spill);
    };
    constexpr std::size_t kMostInPiece = std::size_t{1} << 15U;
    const std::size_t piece = std::min(kMostInPiece, space.shard_bytes / sizeof(State) + 1);
    has_ended = !space.team->exchange(send, piece * sizeof(State), receive);
  }
};

}  // namespace check
