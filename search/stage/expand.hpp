#pragma once

#include <cstring>
#include <span>
#include <vector>

#include "search/stage/stage.hpp"

/// Taking a slice of a layer through one stage, on one thread.
namespace dominomax {

/// Takes `pending` through the stage, appending the survivors to `done`. It breaks off once `done`
/// has `enough`. Returns the number of states that branching made.
template <int Words>
std::int64_t run_stage(const Stage<Words>& stage, Buffer<State<Words>>& pending,
                       Buffer<State<Words>>& done, std::size_t enough) {
  using kernels::kBlock;
  std::int64_t made = 0;
  std::array<State<Words>, kBlock> open;
  std::array<State<Words>, kBlock> finished;
  while (!pending.empty() && done.size() < enough) {
    // Step 1. Sort a block into finished and open states. Writing to both avoids a branch.
    const std::size_t rest = pending.size() - std::min(pending.size(), kBlock);
    std::size_t opens = 0;
    std::size_t finisheds = 0;
    for (const State<Words>& state : std::span(pending).subspan(rest)) {
      const auto is_finished = static_cast<std::size_t>(stage.finished(state));
      open[opens] = finished[finisheds] = state;
      finisheds += is_finished;
      opens += 1 - is_finished;
    }

    // Step 2. Branch on the open ones.
    pending.resize(rest + stage.most_moves() * opens);
    State<Words>* end = stage.branch({open.data(), opens}, pending.data() + rest);
    pending.resize(end - pending.data());
    made += static_cast<std::int64_t>(pending.size() - rest);

    // Step 3. Carry the finished ones over.
    done.resize(done.size() + finisheds);
    end = stage.leave({finished.data(), finisheds}, done.data() + done.size() - finisheds);
    done.resize(end - done.data());
  }
  return made;
}

/// The pending states from `first` on, up to the next such run, have had so many decisions.
struct DecidedRun {
  std::size_t first = 0;
  std::size_t decisions = 0;
};

/// The same, for a stage whose placements overlap. Depth first keeps few states pending.
template <int Words>
std::int64_t run_decisions(const Stage<Words>& stage, Buffer<State<Words>>& pending,
                           std::vector<DecidedRun>& runs, Buffer<State<Words>>& done,
                           std::size_t enough) {
  using kernels::kBlock;
  std::int64_t made = 0;
  std::array<State<Words>, kBlock> block;
  while (!pending.empty() && done.size() < enough) {
    while (runs.back().first >= pending.size()) runs.pop_back();
    const auto [first, decisions] = runs.back();
    const std::size_t count = std::min(pending.size() - first, kBlock);
    const std::size_t rest = pending.size() - count;
    if (decisions == stage.decisions()) {
      done.resize(done.size() + count);
      done.resize(stage.leave({&pending[rest], count}, &done[done.size() - count]) - done.data());
      pending.resize(rest);
      continue;
    }
    std::copy_n(&pending[rest], count, block.begin());
    pending.resize(rest + 2 * count);
    pending.resize(stage.decide(decisions, {block.data(), count}, &pending[rest]) - pending.data());
    made += static_cast<std::int64_t>(pending.size() - rest);
    if (rest == first) runs.pop_back();
    runs.push_back({rest, decisions + 1});
  }
  return made;
}

/// Gives each state the ways of the slice's state that its tag leads to. The result is valid until
/// this thread's next call.
template <int Words>
std::span<const Word> with_ways(std::span<const State<Words>> states, const Layer& slice) {
  thread_local Buffer<Word> wide;
  wide.resize(states.size() * slice.stride());
  for (Word* out = wide.data(); State<Words> state : states) {
    copy_state<Words>(slice.state(state.tag()), slice.stride(), out);
    state.set_tag(0);
    state.store(out);
    out += slice.stride();
  }
  return wide;
}

/// Takes a slice through the stage, and hands the survivors to `pass_on`, about `at_once` at a time
/// and for as long as it returns true. Returns the number of states that branching made.
template <int Words, class PassOn>
std::int64_t expand_slice(const Stage<Words>& stage, const Layer& slice, std::size_t at_once,
                          const PassOn& pass_on) {
  thread_local Buffer<State<Words>> pending;
  thread_local Buffer<State<Words>> done;

  pending.resize(slice.size());
  for (std::size_t i = 0; i < pending.size(); ++i) {
    pending[i] = State<Words>::load(slice.state(i));
    // The ways stay behind, and the tag leads back to them.
    if (slice.counting()) pending[i].set_tag(static_cast<std::uint32_t>(i));
  }
  std::int64_t made = 0;
  std::vector<DecidedRun> runs(1);
  for (bool wanted = true; wanted && !pending.empty();) {
    done.clear();
    made += stage.overlaps() ? run_decisions(stage, pending, runs, done, at_once)
                             : run_stage(stage, pending, done, at_once);
    wanted = pass_on(slice.counting() ? with_ways<Words>(done, slice)
                                      : std::span(reinterpret_cast<const Word*>(done.data()),
                                                  done.size() * State<Words>::kWords));
  }
  return made;
}

}  // namespace dominomax
