#include "search/sweep/stepper.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstring>
#include <numeric>
#include <utility>

#include "search/sweep/shard.hpp"
#include "search/sweep/stage.hpp"

namespace dominomax {
namespace {

/// States to a slice, and so roughly to a shard: few enough to stay in the L2 cache.
constexpr std::size_t kSlice = 4096;
constexpr int kMaxShardBits = 9;
/// A team exchanges its states after this many slices for each thread, while they are in cache.
constexpr std::size_t kWave = 16;
constexpr std::size_t kSlicesInRoom = 64;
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
  if (layer.stride() == Words + 2) {
    std::memcpy(pending.data(), layer.state(first), count * sizeof(State<Words>));
    made += run_stage(stage, pending, done, room);
    return {reinterpret_cast<const Word*>(done.data()), done.size() * (Words + 2)};
  }
  // Long ways do not fit in a State, which carries its origin instead.
  for (std::size_t i = 0; i < count; ++i) {
    pending[i] = State<Words>::load(layer.state(first + i));
    pending[i].moves = first + i;
  }
  made += run_stage(stage, pending, done, room);
  thread_local Buffer<Word> wide;
  wide.resize(done.size() * layer.stride());
  for (Word* out = wide.data(); const State<Words>& state : done) {
    state.store(out);
    out = std::ranges::copy(layer.ways(state.moves), out + Words + 1).out;
  }
  return wide;
}

/// A counting sort. Afterwards bucket i has the words from `starts[i]` up to `starts[i + 1]`.
template <int Words, class Batch, class Bucket>
void sort_into(Batch& batch, std::span<const Word> states, std::size_t stride, std::size_t buckets,
               const Bucket& bucket_of) {
  thread_local Buffer<std::uint32_t> storage;
  storage.resize(states.size() / stride);
  const std::span<std::uint32_t> chosen = storage;
  batch.starts.assign(buckets + 2, 0);
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    chosen[i] =
        static_cast<std::uint32_t>(bucket_of(State<Words>::load(&states[i * stride]).frontier));
    batch.starts[chosen[i] + 2] += stride;
  }
  std::partial_sum(batch.starts.begin(), batch.starts.end(), batch.starts.begin());
  reset_size(batch.data, states.size());
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    std::size_t& start = batch.starts[chosen[i] + 1];
    copy_state<Words>(&states[i * stride], stride, &batch.data[start]);
    start += stride;
  }
}

/// A state's ways grow by less than 2^32 in a stage, since no more states than that can merge.
void make_room_for_ways(Layer& layer, Team& team) {
  Word top = 0;
  for (std::size_t i = 0; i < layer.size(); ++i) top |= layer.ways(i).back();
  layer.widen(static_cast<int>(team.most(layer.ways_words + (top >> 32U == 0 ? 0 : 1))));
}

}  // namespace

void Stepper::Batch::take_first(const Batch& other, std::size_t buckets) {
  starts.resize(buckets + 1);
  std::copy_n(other.starts.begin(), starts.size(), starts.begin());
  reset_size(data, starts.back());
  std::copy_n(other.data.begin(), data.size(), data.begin());
}

void Stepper::send(std::size_t count) {
  Team::Counts counts(team_->size());
  const auto batches = std::span(outgoing_).first(count);
  const std::size_t shards = std::size_t{1} << shard_bits_;
  std::size_t total = 0;
  for (const Batch& batch : batches) total += batch.data.size() - batch.starts[shards];
  reset_size(outbox_, total);
  Word* out = outbox_.data();
  for (std::size_t to = 0; to < counts.size(); ++to) {
    for (const Batch& batch : batches) {
      const std::size_t words = batch.starts[shards + to + 1] - batch.starts[shards + to];
      out = std::copy_n(batch.data.data() + batch.starts[shards + to], words, out);
      counts[to] += words;
    }
  }
  team_->exchange(outbox_, counts, inbox_);
}

template <int Words>
bool Stepper::expand(const Layer& layer, const Spread& spread, std::size_t max_states,
                     const ShouldStop& stop) {
  // States that may merge, or dominate each other, have the same stem. So they meet in one shard.
  const Stage<Words> stage(*course_, layer.position, spread.end);
  const Dominance<Words> dominance(*course_, spread.end);
  const auto shard_of = [&](const Bitboard<Words>& frontier) {
    return top_bits(hash_of(dominance.stem(frontier).words), shard_bits_);
  };
  const std::size_t shards = std::size_t{1} << shard_bits_;
  // This member's states go straight to their shards. After those comes a bucket for each member.
  const auto bucket_of = [&, self = static_cast<Word>(team_->member())](const auto& frontier) {
    const Word hash = hash_of(dominance.stem(frontier).words);
    const Word holder = static_cast<std::uint32_t>(hash >> 8U) * spread.holders >> 32U;
    const std::array<Word, 2> buckets{shards + holder, top_bits(hash, shard_bits_)};
    return buckets[holder == self ? 1 : 0];  // A branch would often be guessed wrong.
  };
  const std::size_t stride = layer.stride();
  const std::size_t slices = (layer.size() + spread.slice - 1) / spread.slice;
  const bool alone = team_->size() == 1;
  const std::size_t wave = alone ? slices : spread.wave * tbb::this_task_arena::max_concurrency();
  if (!alone) outgoing_.resize(wave);

  std::atomic<std::size_t> produced = 0;
  std::atomic<std::int64_t> made = 0;
  std::atomic<bool> failed = false;
  std::size_t kept = 0;
  std::atomic<std::size_t> received = 0;
  for (std::size_t next = 0; team_->any(next < slices); next += wave) {
    const std::size_t count = std::min(wave, slices - std::min(slices, next));
    produced = 0;
    batches_.resize(std::max(batches_.size(), kept + count));
    for_each_index(count, [&](std::size_t i) {
      const std::size_t before = produced;
      if (failed || before > max_states || stop()) return failed.store(true);
      const std::size_t first = (next + i) * spread.slice;
      const auto states =
          expand_slice(stage, layer, first, std::min(spread.slice, layer.size() - first),
                       max_states - before, made);
      produced += states.size() / stride;
      if (produced > max_states) return failed.store(true);
      Batch& own = batches_[kept + i];
      if (alone) return sort_into<Words>(own, states, stride, shards, shard_of);
      sort_into<Words>(outgoing_[i], states, stride, shards + team_->size(), bucket_of);
      own.take_first(outgoing_[i], shards);
      received += own.data.size() / stride;
    });
    kept += count;
    if (alone) continue;
    if (team_->any(failed || received > max_states)) return false;

    send(count);
    received += inbox_.size() / stride;
    const std::size_t run = 2 * spread.slice * stride;
    const std::size_t runs = (inbox_.size() + run - 1) / run;
    batches_.resize(std::max(batches_.size(), kept + runs));
    for_each_index(runs, [&](std::size_t i) {
      const auto states =
          std::span(inbox_).subspan(i * run, std::min(run, inbox_.size() - i * run));
      sort_into<Words>(batches_[kept + i], states, stride, shards, shard_of);
    });
    kept += runs;
  }
  if (team_->any(failed || received > max_states)) return false;
  batches_.resize(kept);
  states_ += made;
  return true;
}

template <int Words>
void Stepper::merge(Layer& layer, int end) {
  const std::size_t stride = layer.stride();
  const std::size_t shards = std::size_t{1} << shard_bits_;
  std::vector<std::size_t> starts(shards + 1, 0);
  for (const Batch& batch : batches_) {
    for (std::size_t shard = 0; shard <= shards; ++shard) starts[shard] += batch.starts[shard];
  }
  reset_size(layer.data, starts.back());
  for (std::size_t& start : starts) start /= stride;

  const bool merging = course_->rules().merging;
  const Dominance<Words> dominance(*course_, end);
  std::vector<std::size_t> sizes(shards);
  for_each_index(shards, [&](std::size_t index) {
    Shard<Words> shard(layer, starts[index], starts[index + 1] - starts[index], shard_bits_);
    for (const Batch& batch : batches_) {
      for (std::size_t i = batch.starts[index]; i < batch.starts[index + 1]; i += stride)
        shard.add(&batch.data[i], merging);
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
    std::copy_n(layer.state(starts[high] + sizes[high]), moved * stride,
                layer.state(starts[low] + sizes[low]));
    sizes[low] += moved;
    if (moved == gap) {
      ++low;
    } else {
      --high;
    }
  }
  layer.data.resize(total * stride);
}

bool Stepper::step(Layer& layer, std::size_t max_states, const ShouldStop& stop, int last) {
  if (layer.counting()) make_room_for_ways(layer, *team_);
  const std::size_t before = team_->sum(layer.size());
  Spread spread{.holders = std::clamp<std::size_t>(
                    before / std::min(kSlice / 4, max_states / 16 + 1), 1, team_->size())};
  const std::size_t share = (before + spread.holders - 1) / spread.holders;
  spread.slice = std::max(kSlice, share >> kMaxShardBits);
  spread.wave = kWave;
  shard_bits_ =
      static_cast<int>(std::bit_width((std::max<std::size_t>(share, 1) - 1) / spread.slice));
  while (before > 0) {
    const int end = spread.end = std::min(last, course_->stage_end(layer.position, length_));
    const bool smallest = before == 1 && end == layer.position + 1;
    const bool stepped = with_width(layer.words, [&](auto words) {
      if (!expand<words()>(layer, spread, smallest ? SIZE_MAX : max_states, stop)) return false;
      merge<words()>(layer, end);
      return true;
    });
    if (stepped) {
      // Long stages merge less often, but short ones let re-pricing act before a layer explodes.
      const bool whole = end - layer.position == length_;
      layer.position = end;
      const std::size_t after = team_->sum(layer.size());
      if (2 * after > 3 * before) {
        length_ = std::max(kShortStage, length_ / 2);
      } else if (whole && 10 * after < 11 * before) {
        length_ = std::min(kStage, 2 * length_);
      }
      break;
    }
    if (team_->any(stop())) return false;
    // A layer may lie on few members. A sudden growth needs the room of all, in small exchanges.
    if (team_->size() > 1 && std::exchange(spread.wave, 1) > 1) {
      spread.holders = team_->size();
      spread.slice = std::min(spread.slice, max_states / kSlicesInRoom + 1);
      continue;
    }
    if (before > 1 && length_ <= kShortStage) return false;
    length_ = std::max(1, length_ / 2);
  }
  return true;
}

}  // namespace dominomax
