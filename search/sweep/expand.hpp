#pragma once

#include <atomic>
#include <cstring>
#include <span>

#include "search/sweep/stage.hpp"

/// Taking a slice of a layer through one stage, on one thread.
namespace dominomax {

/// Takes `pending` through the stage, appending the survivors to `done`. It gives up if `done`
/// grows past `room`. Returns the number of states that branching made.
template <int Words>
std::int64_t run_stage(const Stage<Words>& stage, Buffer<State<Words>>& pending,
                       Buffer<State<Words>>& done, std::size_t room) {
  using kernels::kBlock;
  std::int64_t made = 0;
  std::array<State<Words>, kBlock> open;
  std::array<State<Words>, kBlock> finished;
  while (!pending.empty() && done.size() <= room) {
    // Step 1. Sort a block into finished and open states. Writing to both avoids a branch.
    const std::size_t rest = pending.size() - std::min(pending.size(), kBlock);
    std::size_t opens = 0;
    std::size_t finisheds = 0;
    for (const State<Words>& state : std::span(pending).subspan(rest)) {
      const bool is_finished = stage.finished(state);
      open[opens] = finished[finisheds] = state;
      finisheds += is_finished ? 1 : 0;
      opens += is_finished ? 0 : 1;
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

/// Takes `count` states of a layer through the stage. The survivors are valid until this thread's
/// next call.
template <int Words>
std::span<const Word> expand_slice(const Stage<Words>& stage, const Layer& layer, std::size_t first,
                                   std::size_t count, std::size_t room,
                                   std::atomic<std::int64_t>& made) {
  thread_local Buffer<State<Words>> pending;
  thread_local Buffer<State<Words>> done;
  pending.resize(count);
  done.clear();
  if (layer.stride() == State<Words>::kWords) {
    std::memcpy(pending.data(), layer.state(first), count * sizeof(State<Words>));
    made += run_stage(stage, pending, done, room);
    return {reinterpret_cast<const Word*>(done.data()), done.size() * State<Words>::kWords};
  }

  // Long ways do not fit in a State. But a count has no trail, so its link is free to lead to them.
  for (std::size_t i = 0; i < count; ++i) {
    pending[i] = State<Words>::load(layer.state(first + i));
    pending[i].set_link(static_cast<std::uint32_t>(i));
  }
  made += run_stage(stage, pending, done, room);
  thread_local Buffer<Word> wide;
  wide.resize(done.size() * layer.stride());
  for (Word* out = wide.data(); State<Words> state : done) {
    const std::span<const Word> ways = layer.ways(first + state.link());
    state.set_link(0);
    state.store(out);
    out = std::ranges::copy(ways, out + Words + 1).out;
  }
  return wide;
}

}  // namespace dominomax
