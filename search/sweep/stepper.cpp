#include "search/sweep/stepper.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <bit>
#include <numeric>

#include "common/invariant.hpp"
#include "search/sweep/batch.hpp"
#include "search/sweep/expand.hpp"
#include "search/sweep/shard.hpp"

namespace dominomax {
namespace {

/// How the states of one stage are spread. It is the same on every member.
struct Spread {
  std::size_t holders = 1;  ///< The first members. A small layer stays with few.
  std::size_t slice = 0;    ///< The states that a thread takes at a time.
  std::size_t wave = tuning::kWaveSlices;
  int shard_bits = 0;

  /// For a layer of `states` on a team of `members`, each with room for `max_states`.
  Spread(std::size_t states, std::size_t members, std::size_t max_states) {
    const std::size_t least_held =
        std::min(tuning::kLeastHeld, max_states / tuning::kLeastHeldOdds + 1);
    holders = std::clamp<std::size_t>(states / least_held, 1, members);
    const std::size_t share = (states + holders - 1) / holders;
    slice = std::max(tuning::kSliceStates, share >> tuning::kMostShardBits);
    shard_bits = static_cast<int>(std::bit_width((std::max<std::size_t>(share, 1) - 1) / slice));
  }

  /// A sudden growth needs the room of all members, in small exchanges. False if it has had that.
  bool widen(std::size_t members, std::size_t max_states) {
    if (members == 1 || wave == 1) return false;
    holders = members;
    slice = std::min(slice, max_states / tuning::kSlicesInRoom + 1);
    wave = 1;
    return true;
  }
};

/// Runs body(0) … body(count − 1), without the cost of a task when there is just one.
template <class Body>
void for_each_index(std::size_t count, const Body& body) {
  if (count == 1) return body(0);
  tbb::parallel_for(std::size_t{0}, count, body);
}

/// A state's ways grow by less than 2^32 in a stage, since no more states than that can merge.
void make_room_for_ways(Layer& layer, Team& team) {
  Word top = 0;
  for (std::size_t i = 0; i < layer.size(); ++i) top |= layer.ways(i).back();
  layer.widen(static_cast<int>(team.most(layer.ways_words + (top >> 32U == 0 ? 0 : 1))));
}

/// Shard i has `sizes[i]` states from `starts[i]` on. The gaps between are filled with states from
/// the far end, which moves far fewer than sliding would.
void close_gaps(Layer& layer, const std::vector<std::size_t>& starts,
                std::vector<std::size_t> sizes) {
  const std::size_t total = std::accumulate(sizes.begin(), sizes.end(), std::size_t{0});
  for (std::size_t low = 0, high = sizes.size() - 1; low < high;) {
    const std::size_t gap = starts[low + 1] - starts[low] - sizes[low];
    const std::size_t moved = std::min(gap, sizes[high]);
    sizes[high] -= moved;
    std::copy_n(layer.state(starts[high] + sizes[high]), moved * layer.stride(),
                layer.state(starts[low] + sizes[low]));
    sizes[low] += moved;
    if (moved == gap) {
      ++low;
    } else {
      --high;
    }
  }
  layer.data.resize(total * layer.stride());
}

}  // namespace

struct Stepper::Buffers {
  std::vector<Batch> kept;      ///< The states that this member is to merge.
  std::vector<Batch> outgoing;  ///< One wave's, with those for other members.
  Buffer<Word> outbox;
  Buffer<Word> inbox;
};

/// One try at one stage. The layer is untouched until all members know that its states fit.
template <int Words>
class Stepper::Step {
 public:
  Step(Stepper& stepper, Layer& layer, int end, const Spread& spread, std::size_t max_states)
      : stepper_(&stepper),
        team_(stepper.team_),
        buffers_(stepper.buffers_.get()),
        layer_(&layer),
        stage_(*stepper.course_, layer.position, end),
        dominance_(*stepper.course_, end),
        spread_(spread),
        shards_(std::size_t{1} << spread.shard_bits),
        max_states_(max_states) {}

  /// A team exchanges after each wave of slices, while their states are in cache.
  bool run(const ShouldStop& stop) {
    const bool alone = team_->size() == 1;
    const std::size_t slices = (layer_->size() + spread_.slice - 1) / spread_.slice;
    const std::size_t wave =
        alone ? slices : spread_.wave * tbb::this_task_arena::max_concurrency();
    if (!alone) buffers_->outgoing.resize(wave);
    for (std::size_t first = 0; team_->any(first < slices); first += wave) {
      const std::size_t count = std::min(wave, slices - std::min(slices, first));
      expand(first, count, stop);
      if (!all_fit()) return false;
      if (!alone) exchange(count);
    }
    if (!all_fit()) return false;
    merge();
    stepper_->states_ += made_;
    return true;
  }

 private:
  bool all_fit() { return !team_->any(failed_ || held_ > max_states_); }

  /// States that may merge, or dominate each other, have the same stem. So they meet in one shard
  /// of one member.
  [[nodiscard]] Word hash_of_stem(const Bitboard<Words>& frontier) const {
    return hash_of(dominance_.stem(frontier).words);
  }

  /// Returns the index of the first.
  std::size_t add_batches(std::size_t count) {
    buffers_->kept.resize(std::max(buffers_->kept.size(), batches_ + count));
    return std::exchange(batches_, batches_ + count);
  }

  void keep(std::span<const Word> states, std::size_t batch) {
    const auto shard_of = [this, bits = spread_.shard_bits](const auto& frontier) {
      return top_bits(hash_of_stem(frontier), bits);
    };
    buffers_->kept[batch].template fill<Words>(states, layer_->stride(), shards_, shard_of);
  }

  /// This member's states go straight to their shards. After those comes a bucket for each member.
  void keep_or_address(std::span<const Word> states, std::size_t batch, Batch& outgoing) {
    const auto bucket_of = [this, spread = spread_, shards = shards_,
                            self = static_cast<Word>(team_->member())](const auto& frontier) {
      const Word hash = hash_of_stem(frontier);
      // The top bits choose the shard, so lower ones choose the member.
      const Word holder = static_cast<std::uint32_t>(hash >> 8U) * spread.holders >> 32U;
      const std::array<Word, 2> buckets{shards + holder, top_bits(hash, spread.shard_bits)};
      return buckets[holder == self ? 1 : 0];  // A branch would often be guessed wrong.
    };
    outgoing.fill<Words>(states, layer_->stride(), shards_ + team_->size(), bucket_of);
    buffers_->kept[batch].take_first(outgoing, shards_);
    held_ += buffers_->kept[batch].words() / layer_->stride();
  }

  /// Takes some slices through the stage, and sorts what survives.
  void expand(std::size_t first_slice, std::size_t count, const ShouldStop& stop) {
    const std::size_t first_batch = add_batches(count);
    std::atomic<std::size_t> survivors = 0;
    for_each_index(count, [&](std::size_t i) {
      const std::size_t before = survivors;
      if (failed_ || before > max_states_ || stop()) return failed_.store(true);
      const std::size_t first = (first_slice + i) * spread_.slice;
      const std::span<const Word> states =
          expand_slice(stage_, *layer_, first, std::min(spread_.slice, layer_->size() - first),
                       max_states_ - before, made_);
      const std::size_t so_far = survivors += states.size() / layer_->stride();
      if (so_far > max_states_) return failed_.store(true);
      if (team_->size() == 1) return keep(states, first_batch + i);
      keep_or_address(states, first_batch + i, buffers_->outgoing[i]);
    });
  }

  /// Sends the states of the last `count` slices to their members, and sorts those that come.
  void exchange(std::size_t count) {
    const auto outgoing = std::span(buffers_->outgoing).first(count);
    std::size_t words = 0;
    for (const Batch& batch : outgoing) words += batch.words() - batch.start(shards_);
    reset_size(buffers_->outbox, words);
    Team::Counts counts(team_->size());
    Word* out = buffers_->outbox.data();
    for (std::size_t to = 0; to < counts.size(); ++to) {
      for (const Batch& batch : outgoing) {
        out = std::ranges::copy(batch.bucket(shards_ + to), out).out;
        counts[to] += batch.bucket(shards_ + to).size();
      }
    }
    team_->exchange(buffers_->outbox, counts, buffers_->inbox);

    const std::span<const Word> inbox = buffers_->inbox;
    invariant(inbox.size() % layer_->stride() == 0, "all members have states of one length");
    held_ += inbox.size() / layer_->stride();
    const std::size_t run = 2 * spread_.slice * layer_->stride();
    const std::size_t runs = (inbox.size() + run - 1) / run;
    const std::size_t first_batch = add_batches(runs);
    for_each_index(runs, [&](std::size_t i) {
      keep(inbox.subspan(i * run, std::min(run, inbox.size() - i * run)), first_batch + i);
    });
  }

  /// Replaces the layer by the kept states, one shard at a time.
  void merge() {
    buffers_->kept.resize(batches_);
    const std::size_t stride = layer_->stride();
    std::vector<std::size_t> starts(shards_ + 1, 0);
    for (const Batch& batch : buffers_->kept) {
      for (std::size_t shard = 0; shard <= shards_; ++shard) starts[shard] += batch.start(shard);
    }
    reset_size(layer_->data, starts.back());
    for (std::size_t& start : starts) start /= stride;

    const bool merging = stepper_->course_->rules().merging;
    std::vector<std::size_t> sizes(shards_);
    for_each_index(shards_, [&](std::size_t index) {
      Shard<Words> shard(*layer_, starts[index], starts[index + 1] - starts[index],
                         spread_.shard_bits);
      for (const Batch& batch : buffers_->kept) {
        const std::span<const Word> states = batch.bucket(index);
        for (std::size_t i = 0; i < states.size(); i += stride) shard.add(&states[i], merging);
      }
      if (dominance_.applies()) shard.drop_dominated(dominance_);
      sizes[index] = shard.size();
    });
    close_gaps(*layer_, starts, std::move(sizes));
  }

  Stepper* stepper_;
  Team* team_;
  Buffers* buffers_;
  Layer* layer_;
  Stage<Words> stage_;
  Dominance<Words> dominance_;
  Spread spread_;
  std::size_t shards_;
  std::size_t max_states_;
  std::size_t batches_ = 0;            ///< Of those kept, the ones that this try has filled.
  std::atomic<std::size_t> held_ = 0;  ///< The states in those, in a team.
  std::atomic<std::int64_t> made_ = 0;
  std::atomic<bool> failed_ = false;
};

Stepper::Stepper(const Course& course, Team& team)
    : course_(&course), team_(&team), buffers_(std::make_unique<Buffers>()) {}

Stepper::~Stepper() = default;

// Long stages merge less often, but short ones let re-pricing act before a layer explodes.
void Stepper::adapt_length(std::size_t before, std::size_t after, bool was_whole) {
  const double growth = static_cast<double>(after) / static_cast<double>(before);
  if (growth > tuning::kFastGrowth) {
    length_ = std::max(tuning::kShortStage, length_ / 2);
  } else if (was_whole && growth < tuning::kSlowGrowth) {
    length_ = std::min(kStage, 2 * length_);
  }
}

bool Stepper::step(Layer& layer, std::size_t max_states, const ShouldStop& stop, int last) {
  invariant(layer.words == course_->words() && layer.counting() == course_->counting(),
            "a layer fits its course");
  if (layer.counting()) make_room_for_ways(layer, *team_);
  const std::size_t before = team_->sum(layer.size());
  if (before == 0) return true;

  // A stage that does not fit is tried on more members, and then shorter.
  for (Spread spread(before, team_->size(), max_states);;) {
    const int end = std::min(last, course_->stage_end(layer.position, length_));
    const std::size_t room = before == 1 && end == layer.position + 1 ? SIZE_MAX : max_states;
    const auto run = [&](auto words) {
      return Step<words()>(*this, layer, end, spread, room).run(stop);
    };
    if (with_width(layer.words, run)) {
      adapt_length(before, team_->sum(layer.size()),
                   end - std::exchange(layer.position, end) == length_);
      return true;
    }
    if (team_->any(stop())) return false;
    if (spread.widen(team_->size(), max_states)) continue;
    if (before > 1 && length_ <= tuning::kShortStage) return false;
    length_ = std::max(1, length_ / 2);
  }
}

}  // namespace dominomax
