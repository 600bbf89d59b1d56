#include "search/sweep/stepper.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstring>
#include <numeric>

#include "search/sweep/shard.hpp"
#include "search/sweep/stage.hpp"

namespace dominomax {
namespace {

/// States to a slice, and so roughly to a shard: few enough to stay in the L2 cache.
constexpr std::size_t kSlice = 4096;
constexpr int kMaxShardBits = 9;
using kernels::kBlock;

/// Takes `pending` through the stage, appending the survivors to `done`. It gives up if `done`
/// grows past `room`. Returns the number of states that branching made.
template <int Words>
std::int64_t run_stage(const Stage<Words>& stage, Buffer<State<Words>>& pending,
                       Buffer<State<Words>>& done, std::size_t room) {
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
    pending.resize(rest + 3 * opens);
    State<Words>* end = pending.data() + rest;
    for (std::size_t i = 0; i < opens; ++i) end = stage.branch(open[i], end);
    pending.resize(end - pending.data());
    made += static_cast<std::int64_t>(pending.size() - rest);

    // Step 3. Carry the finished ones over.
    done.resize(done.size() + finisheds);
    end = stage.leave({finished.data(), finisheds}, done.data() + done.size() - finisheds);
    done.resize(end - done.data());
  }
  return made;
}

/// Runs body(0) … body(count − 1), without the cost of a task when there is just one.
template <class Body>
void for_each_index(std::size_t count, const Body& body) {
  if (count == 1) return body(0);
  tbb::parallel_for(std::size_t{0}, count, body);
}

}  // namespace

template <int Words>
bool Stepper::expand(const Layer& layer, int end, std::size_t max_states, const ShouldStop& stop) {
  const Stage<Words> stage(*course_, layer.position, end);
  const std::size_t slice = std::max(kSlice, layer.size() >> kMaxShardBits);
  batches_.resize((layer.size() + slice - 1) / slice);
  shard_bits_ = static_cast<int>(std::bit_width(batches_.size() - 1));
  const Dominance<Words> dominance(*course_, end);
  const auto shard_of = [&](const State<Words>& state) {
    return top_bits(hash_of(dominance.stem(state.frontier)), shard_bits_);
  };

  std::atomic<std::size_t> produced = 0;
  std::atomic<std::int64_t> made = 0;
  std::atomic<bool> failed = false;
  for_each_index(batches_.size(), [&](std::size_t index) {
    const std::size_t before = produced;
    if (failed || before > max_states || stop()) return failed.store(true);
    thread_local Buffer<State<Words>> pending;
    thread_local Buffer<State<Words>> done;
    pending.resize(std::min(slice, layer.size() - index * slice));
    std::memcpy(pending.data(), layer.state(index * slice), pending.size() * sizeof(State<Words>));
    done.clear();
    made += run_stage(stage, pending, done, max_states - before);
    produced += done.size();
    if (produced > max_states) return failed.store(true);

    // A counting sort by shard, so that each shard can be merged on its own.
    Batch& batch = batches_[index];
    batch.starts.assign((std::size_t{1} << shard_bits_) + 2, 0);
    for (const State<Words>& state : done) ++batch.starts[shard_of(state) + 2];
    std::partial_sum(batch.starts.begin(), batch.starts.end(), batch.starts.begin());
    reset_size(batch.data, done.size() * (Words + 2));
    for (const State<Words>& state : done) {
      state.store(&batch.data[batch.starts[shard_of(state) + 1]++ * (Words + 2)]);
    }
  });
  if (!failed) states_ += made;
  return !failed;
}

template <int Words>
void Stepper::merge(Layer& layer, int end) {
  constexpr std::size_t kStride = Words + 2;
  const std::size_t shards = std::size_t{1} << shard_bits_;
  std::vector<std::size_t> starts(shards + 1, 0);
  for (const Batch& batch : batches_) {
    for (std::size_t shard = 0; shard <= shards; ++shard) starts[shard] += batch.starts[shard];
  }
  reset_size(layer.data, starts.back() * kStride);

  const bool merging = course_->rules().merging;
  const Dominance<Words> dominance(*course_, end);
  std::vector<std::size_t> sizes(shards);
  for_each_index(shards, [&](std::size_t index) {
    Shard<Words> shard(layer.state(starts[index]), starts[index + 1] - starts[index], shard_bits_);
    for (const Batch& batch : batches_) {
      for (std::size_t i = batch.starts[index]; i < batch.starts[index + 1]; ++i) {
        shard.add(State<Words>::load(&batch.data[i * kStride]), merging);
      }
    }
    if (dominance.applies()) shard.drop_dominated(dominance);
    sizes[index] = shard.size();
  });

  // Close the gaps with states from the far end, which moves far fewer than sliding would.
  const std::size_t total = std::accumulate(sizes.begin(), sizes.end(), std::size_t{0});
  for (std::size_t low = 0, high = shards - 1; low < high;) {
    const std::size_t gap = starts[low + 1] - starts[low] - sizes[low];
    const std::size_t moved = std::min(gap, sizes[high]);
    sizes[high] -= moved;
    std::copy_n(layer.state(starts[high] + sizes[high]), moved * kStride,
                layer.state(starts[low] + sizes[low]));
    sizes[low] += moved;
    if (moved == gap) {
      ++low;
    } else {
      --high;
    }
  }
  layer.data.resize(total * kStride);
}

bool Stepper::step(Layer& layer, std::size_t max_states, const ShouldStop& stop, int last) {
  while (!layer.empty()) {
    const std::size_t before = layer.size();
    const int end = std::min(last, course_->stage_end(layer.position, length_));
    const bool smallest = before == 1 && end == layer.position + 1;
    const bool stepped = with_width(layer.words, [&](auto words) {
      if (!expand<words()>(layer, end, smallest ? SIZE_MAX : max_states, stop)) return false;
      merge<words()>(layer, end);
      return true;
    });
    if (stepped) {
      // Long stages merge less often, but short ones let re-pricing act before a layer explodes.
      const bool whole = end - layer.position == length_;
      layer.position = end;
      if (2 * layer.size() > 3 * before) {
        length_ = std::max(kShortStage, length_ / 2);
      } else if (whole && 10 * layer.size() < 11 * before) {
        length_ = std::min(kStage, 2 * length_);
      }
      break;
    }
    if (stop() || (before > 1 && length_ <= kShortStage)) return false;
    length_ = std::max(1, length_ / 2);
  }
  return true;
}

}  // namespace dominomax
