#include "search/stage/stepper.hpp"

#include <tbb/task_arena.h>

#include <atomic>
#include <bit>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include "common/invariant.hpp"
#include "common/tuning.hpp"
#include "search/layers/exchange.hpp"
#include "search/stage/expand.hpp"
#include "search/stage/merge.hpp"

namespace dominomax {
namespace {

using TotalsWords = std::array<Word, sizeof(StageTotals) / sizeof(Word)>;

/// How one member cuts up its work in a stage.
struct Spread {
  std::size_t slice = 0;  ///< The states that a thread takes at a time.
  int shard_bits = 0;

  /// Each slice has a bucket for each shard, so both grow with the root of the layer, until they
  /// would crowd the memory.
  Spread(std::size_t states, std::size_t in_memory) {
    const auto root = static_cast<std::size_t>(std::sqrt(states * tuning.states_in_bucket));
    const std::size_t most =
        in_memory / (tuning.slices_in_memory * tbb::this_task_arena::max_concurrency());
    slice = std::min(std::max(root, tuning.grain), std::max(most, kernels::kBlock));
    const std::size_t shards =
        std::min((std::max<std::size_t>(states, 1) - 1) / slice, slice / tuning.states_in_bucket);
    shard_bits =
        static_cast<int>(std::bit_width(std::max(shards, states / in_memory * tuning.memory_odds)));
  }
};

/// The survivors with which a stage is overfull.
struct Limits {
  std::size_t team = 0;
  std::size_t own = 0;
};

Word bits_in_ways(const Layer& layer) {
  Word bits = 0;
  for (int word = 0; word < layer.ways_words; ++word) {
    Word all = 0;
    for (std::size_t i = 0; i < layer.size(); ++i) all |= layer.ways(i)[word];
    if (all != 0) bits = Word{kWordBits} * word + std::bit_width(all);
  }
  return bits;
}

}  // namespace

void StageTotals::add(const StageTotals& other) {
  for (const auto sum : {&StageTotals::held, &StageTotals::made, &StageTotals::survivors})
    this->*sum += other.*sum;
  for (std::size_t i = 0; i < kMostBounds; ++i) dropped.at(i) += other.dropped.at(i);
  for (const auto most :
       {&StageTotals::fullest, &StageTotals::ways_bits, &StageTotals::failure, &StageTotals::after})
    this->*most = std::max(this->*most, other.*most);
}

/// One try at one stage. The layer is untouched until all members know that it has succeeded.
template <int Words>
class Stepper::Attempt {
 public:
  Attempt(Stepper& stepper, StoredLayer& stored, const StageSettings& settings, int end,
          Limits most)
      : stepper_(&stepper),
        setup_(stepper.setup_),
        team_(stepper.team_),
        stored_(&stored),
        settings_(&settings),
        end_(end),
        most_(most),
        stride_(stored.without_states().stride()),
        stage_(*setup_, stored.position(), end),
        dominance_(*setup_, end),
        spread_(std::max(stored.size(), stepper.expected_ / team_->size()),
                settings.storage.in_memory) {
    stepper.arrivals_->restart(std::size_t{1} << spread_.shard_bits, stride_, settings.storage);
    if (team_->size() == 1) return;
    const std::size_t on_their_way =
        std::min(settings.storage.in_memory / tuning.memory_odds, tuning.most_in_file);
    exchange_.emplace(*team_, stride_, spread_.slice, on_their_way,
                      Exchange::Hands{std::bind_front(&Attempt::sort_by_link, this),
                                      std::bind_front(&Attempt::keep, this)});
  }

  End run(const Meter& meter) {
    own_.held = own_.fullest = stored_->size();

    stored_->for_each_wave([&](const Layer& wave) { return expand(wave, meter); });
    if (meter.stopped()) failure_ = End::kStopped;
    meter.spend(tuning.ticks_for_stage +
                static_cast<Ticks>(made_ + survivors_) * tuning.ticks_for_state);
    meet();
    const auto end = static_cast<End>(stepper_->totals_.failure);
    if (end != End::kDone) return end;
    if (stepper_->totals_.survivors > most_.team) return End::kOverfull;
    if (!merge_arrivals(meter)) return End::kStopped;
    stepper_->states_ += made_;
    return end;
  }

 private:
  /// States that may merge, or dominate each other, have the same stem. So they meet in one shard
  /// of one member.
  [[nodiscard]] Word hash_of_stem(const Bitboard<Words>& frontier) const {
    return hash_of(dominance_.stem(frontier).words);
  }

  void keep(std::span<const Word> states) {
    if (states.empty()) return;
    const auto shard_of = [this, bits = spread_.shard_bits](const auto& frontier) {
      return top_bits(hash_of_stem(frontier), bits);
    };
    Batch batch = stepper_->arrivals_->spare();
    batch.fill<Words>(states, stride_, std::size_t{1} << spread_.shard_bits, shard_of);

    stepper_->arrivals_->add(std::move(batch));
  }

  void sort_by_link(std::span<const Word> states, Batch& batch) const {
    const auto link_for = [this, next = team_->routes().next().data()](const auto& frontier) {
      return next[stepper_->owners_.member_of(dominance_.stem(frontier), end_)];
    };
    batch.fill<Words>(states, stride_, team_->size(), link_for);
  }

  /// False if the stage has failed.
  bool expand(const Layer& wave, const Meter& meter) {
    const Margins margins = settings_->prune ? settings_->prune(wave, own_) : Margins();
    own_.ways_bits = std::max(own_.ways_bits, bits_in_ways(wave));
    for_each_index((wave.size() + spread_.slice - 1) / spread_.slice, [&](std::size_t index) {
      if (meter.stopped()) failure_ = End::kStopped;
      if (failure_ != End::kDone) return;
      thread_local Layer slice;
      copy_living(wave, margins, index * spread_.slice, spread_.slice, slice);
      if (settings_->on_entry) settings_->on_entry(slice);
      made_ += expand_slice(stage_, slice, 2 * spread_.slice,
                            [&](std::span<const Word> states) { return pass_on(states); });
    });
    return failure_ == End::kDone;
  }

  bool pass_on(std::span<const Word> states) {
    const std::size_t so_far = survivors_ += states.size() / stride_;
    if (so_far > std::min(most_.own, most_.team)) {
      End fine = End::kDone;
      failure_.compare_exchange_strong(fine, End::kOverfull);
    }
    if (failure_ != End::kDone) return false;
    if (exchange_) {
      exchange_->dispatch(states);
    } else {
      keep(states);
    }
    return true;
  }

  void meet() {
    own_.made = made_;
    own_.survivors = survivors_;
    own_.failure = static_cast<Word>(failure_.load());
    if (settings_->after)
      own_.after =
          static_cast<Word>(settings_->after({end_, survivors_, stepper_->states_ + made_}));
    StageTotals& totals = stepper_->totals_ = exchange_ ? StageTotals{} : own_;
    if (!exchange_) return;
    auto words = std::bit_cast<TotalsWords>(own_);
    for (const Team::Words& note : exchange_->finish({words.begin(), words.end()})) {
      std::ranges::copy(note, words.begin());
      totals.add(std::bit_cast<StageTotals>(words));
    }
  }

  /// A short merge writes over the layer. A long one keeps it, and so can be given up.
  bool merge_arrivals(const Meter& meter) {
    Layer next = stored_->without_states();
    next.position = end_;
    // No state's ways are a sum of more terms than there are survivors.
    const StageTotals& totals = stepper_->totals_;
    if (next.counting()) {
      const Word bits = totals.ways_bits + std::bit_width(totals.survivors);
      next.ways_words = std::max(next.ways_words, static_cast<int>(bits / kWordBits + 1));
    }
    Arrivals& arrivals = *stepper_->arrivals_;
    const bool is_long = totals.survivors / team_->size() > tuning.long_merge;
    const bool in_groups = arrivals.is_spilled();
    if (!is_long && !in_groups && !stored_->is_spilled())
      next.data = std::move(stored_->layer().data);
    if (!is_long) *stored_ = StoredLayer(next.without_states());

    StoredLayer merged(next.without_states());
    const auto gives_up = [&] { return meter.stopped() && is_long; };
    const bool is_whole = arrivals.hand_over([&](Arrivals::Group group) {
      if (!merge(group, {stride_, spread_.shard_bits, setup_->rules().merging, gives_up},
                 dominance_, next))
        return false;
      if (in_groups) merged.add(next, settings_->storage);
      return true;
    });
    if (is_long && team_->any(!is_whole)) return false;
    *stored_ = in_groups ? std::move(merged) : StoredLayer(std::move(next));
    return true;
  }

  Stepper* stepper_;
  const SweepSetup* setup_;
  Team* team_;
  StoredLayer* stored_;
  const StageSettings* settings_;
  int end_;
  Limits most_;
  std::size_t stride_;
  Stage<Words> stage_;
  Dominance<Words> dominance_;
  Spread spread_;
  std::optional<Exchange> exchange_;  ///< In a team.
  StageTotals own_;
  std::atomic<std::int64_t> made_ = 0;
  std::atomic<std::size_t> survivors_ = 0;
  std::atomic<End> failure_ = End::kDone;
};

Stepper::Stepper(const SweepSetup& setup, Team& team)
    : setup_(&setup),
      team_(&team),
      arrivals_(std::make_unique<Arrivals>()),
      owners_(team.size()),
      length_(tuning.short_stage) {}

Stepper::~Stepper() = default;

void Stepper::fit_owners(const StoredLayer& stored) {
  Layer sample = stored.sample(tuning.sample_states, expected_);
  for (std::size_t i = 0; i < sample.size(); ++i) sample.set_tag(i, team_->member());
  sample.data = team_->gather(sample.data);
  owners_ = Owners(*setup_, sample, team_->size());
}

void Stepper::learn_from(int start, int end) {
  const auto share_at = [&](int position) -> double& {
    return merge_shares_.at(setup_->drops_dominated_at(position) ? 1 : 0);
  };
  if (const std::size_t before = std::exchange(last_survivors_, totals_.survivors); before > 0)
    share_at(start) =
        std::min(1.0, static_cast<double>(totals_.held) / static_cast<double>(before));
  const double after = share_at(end) * static_cast<double>(totals_.survivors);
  expected_ = static_cast<std::size_t>(std::ceil(after));

  // Long stages merge less often, but short ones let re-pricing act before a layer explodes.
  const auto before = static_cast<double>(
      totals_.held - std::reduce(totals_.dropped.begin(), totals_.dropped.end()));
  if (after > tuning.fast_growth * before) {
    length_ = std::max(tuning.short_stage, length_ / 2);
  } else if (end - start == length_ && after < tuning.slow_growth * before) {
    length_ = std::min(setup_->rules().period, 2 * length_);
  }
}

Stepper::End Stepper::step(StoredLayer& stored, const StageSettings& settings, const Meter& meter) {
  const int start = stored.position();
  invariant(stored.without_states().words == setup_->words() &&
                stored.without_states().counting() == setup_->counting(),
            "a layer fits its setup");
  if (team_->is_slow() && team_->size() <= Owners::kMostFitted && start % kStage == 0 &&
      expected_ > 0)
    fit_owners(stored);
  // A stage that does not fit, or that explodes, is tried shorter.
  for (bool is_single = false;; length_ = std::max(1, length_ / 2)) {
    const int end = std::min(settings.last, setup_->stage_end(start, length_));
    const std::size_t members = team_->size();
    const std::size_t each = is_single && end == start + 1 ? SIZE_MAX : settings.max_states;
    Limits most{std::min(each, SIZE_MAX / members) * members, SIZE_MAX};
    if (length_ > tuning.short_stage)
      most.own = tuning.explosion * (stored.size() + tuning.most_in_file);
    const End how = with_width(setup_->words(), [&](auto words) {
      return Attempt<words()>(*this, stored, settings, end, most).run(meter);
    });
    if (how == End::kDone) learn_from(start, end);
    is_single = totals_.held == 1;
    if (how != End::kOverfull || (!is_single && length_ <= tuning.short_stage)) return how;
  }
}

}  // namespace dominomax
