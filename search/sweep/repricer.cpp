#include "search/sweep/repricer.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "common/tuning.hpp"
#include "search/note.hpp"

namespace dominomax {
namespace {

Pool best_of(Pool pool) {
  std::ranges::stable_sort(pool, std::greater{}, &PoolEntry::merit);
  if (pool.size() > tuning::kPoolSize) pool.resize(tuning::kPoolSize);
  return pool;
}

std::vector<const Repricing*> prices_in(const Pool& pool) {
  std::vector<const Repricing*> prices;
  prices.reserve(pool.size());
  for (const PoolEntry& entry : pool) prices.push_back(&entry.repricing);
  return prices;
}

double weight_of(std::size_t states, std::size_t sample) {
  return std::max(1.0, static_cast<double>(states) / static_cast<double>(sample));
}

}  // namespace

Pool shared_pool(const Pool& pool, Team& team) {
  Team::Words note;
  for (std::size_t i = 0; i < pool.size() && team.member() == 0; ++i) {
    const auto& [repricing, merit, logged] = pool[i];
    put_number(note, repricing.prices.from());
    put_list(note, repricing.prices.values());
    put_number(note, repricing.share);
    put_number(note, std::bit_cast<Word>(merit));
  }
  note = team.gather(note);
  Pool shared;
  for (NoteReader reader(note); reader.has_more();) {
    const auto from = static_cast<int>(reader.number());
    shared.push_back(
        {{Prices::copied(from, reader.list<std::int32_t>()), static_cast<int>(reader.number())},
         std::bit_cast<double>(reader.number())});
  }
  return shared;
}

Repricer::Repricer(const Course& course, Pool pool, double effort, Team& team)
    : course_(&course),
      team_(&team),
      maker_(course, team),
      pool_(std::move(pool)),
      effort_(effort),
      favour_(course.grid().is_of_dominoes() ? 1 : tuning::kFirstFavour) {
  take_log();
}

Pool Repricer::pool() const { return best_of(pool_); }

PruningLog Repricer::take_log() {
  for (PoolEntry& entry : pool_) entry.logged = -1;
  return std::exchange(log_, {});
}

bool Repricer::earn(int position, std::size_t states) {
  const auto size = static_cast<double>(states);
  credit_ += tuning::kPruningTime * effort_ * favour_ * size;
  return (position / kStage > last_position_ / kStage || size > 2 * last_size_) &&
         effort_ * size >= tuning::kLeastPruned && position < course_->grid().size();
}

void Repricer::count_kills(std::size_t entry, std::size_t kills, std::size_t among) {
  if (kills == 0) return;
  pool_[entry].merit += static_cast<double>(kills) / static_cast<double>(among);
  if (kills_enough(kills, among)) chosen_.emplace_back(kills, entry);
}

// A note has the kills of each entry, and then the states that are left.
void Repricer::try_pool(Layer& sample) {
  last_position_ = sample.position;
  pool_ = best_of(std::move(pool_));
  Margins margins = initial_margins(*course_, sample);
  const std::vector<std::int64_t> own_kills =
      lower_margins(*course_, sample, prices_in(pool_), margins);
  drop_negative(sample, margins);
  for (std::size_t i = 0; i < sample.size(); ++i) sample.set_link(i, team_->member());
  Team::Words note(own_kills.begin(), own_kills.end());
  append(note, sample.data);

  std::vector<std::size_t> kills(pool_.size());
  sample.data.clear();
  for (const Team::Words& each : team_->meet(std::move(note), sample.stride())) {
    for (std::size_t i = 0; i < kills.size(); ++i) kills[i] += each[i];
    append(sample.data, std::span(each).subspan(kills.size()));
  }
  sample = sample.sorted_by_hash();

  sampled_ = sample.size();
  for (const std::size_t count : kills) sampled_ += count;
  chosen_.clear();
  for (std::size_t i = 0, living = sampled_; i < kills.size(); living -= kills[i++]) {
    pool_[i].merit *= tuning::kMeritFade;
    count_kills(i, kills[i], living);
  }
}

// Each round aims at what the ones before it have left, but takes a trip. So a large credit makes
// larger rounds, and not more of them.
bool Repricer::add_prices(Layer& sample, double weight, bool keeps_all, const ShouldStop& stop) {
  double allowed = static_cast<double>(tuning::kMostNewPrices) / course_->grid().size();
  const int most_rounds = sample.position % kStage == 0 ? tuning::kMostRounds : 1;
  int rounds = 0;
  for (; rounds < most_rounds && !sample.empty(); ++rounds) {
    const double states = weight * static_cast<double>(sample.size());
    const double cost = maker_.cost_at(sample.position, states);
    const double affordable = std::min(credit_ / cost, allowed);
    if (affordable < tuning::kLeastLps) break;
    const double even = affordable / (most_rounds - rounds);
    const double share = even < tuning::kLeastInSharedRound ? affordable : even;
    const int lps =
        static_cast<int>(std::min(static_cast<std::size_t>(share) / 2 * 2, sample.size()));
    credit_ -= std::max(lps, tuning::kLeastLps) * cost;
    allowed -= lps;
    const bool is_last = affordable - lps < tuning::kLeastLps && lps < tuning::kUsualLps;
    std::size_t living = sample.size();
    auto made = maker_.make(sample, {lps, states, is_last, keeps_all}, stop);
    if (!made) break;
    for (auto& [repricing, kills] : *made) {
      pool_.push_back({std::move(repricing), tuning::kFirstMerit});
      count_kills(pool_.size() - 1, kills, std::exchange(living, living - kills));
    }
  }
  return rounds > 0;
}

std::vector<const Repricing*> Repricer::choose(Layer& sample, double weight,
                                               const ShouldStop& stop) {
  try_pool(sample);
  if (add_prices(sample, weight, false, stop) && !course_->grid().is_of_dominoes()) {
    const bool paid = (sampled_ - sample.size()) * tuning::kLeastPriceYieldOdds >= sampled_;
    favour_ = std::clamp(paid ? 2 * favour_ : favour_ / 2, 1 / tuning::kLeastEffortOdds, 1.0);
  }
  last_size_ = weight * static_cast<double>(sample.size());
  std::ranges::sort(chosen_, std::greater{});
  std::vector<const Repricing*> prices;
  prices.reserve(chosen_.size());
  for (const auto& [kills, entry] : chosen_) prices.push_back(&pool_[entry].repricing);
  return prices;
}

void Repricer::settle(int position) {
  if (!chosen_.empty()) log_.prunings.push_back({position, {}});
  for (const auto& [kills, index] : std::exchange(chosen_, {})) {
    PoolEntry& entry = pool_[index];
    if (entry.logged < 0) {
      entry.logged = static_cast<int>(log_.prices.size());
      log_.prices.push_back(entry.repricing);
    }
    log_.prunings.back().prices.push_back(entry.logged);
  }
}

Margins Repricer::apply(std::span<const Repricing* const> prices, Layer& layer) const {
  Margins margins = initial_margins(*course_, layer);
  lower_margins(*course_, layer, prices, margins);
  drop_negative(layer, margins);
  return margins;
}

void Repricer::prune(Layer& layer, const ShouldStop& stop) {
  if (!earn(layer.position, layer.size())) return;
  Layer sample = layer.sample(tuning::kPruningSample, layer.size());
  apply(choose(sample, weight_of(layer.size(), tuning::kPruningSample), stop), layer);
}

Margins Repricer::rank(Layer& layer, const ShouldStop& stop) {
  credit_ += effort_ * static_cast<double>(layer.size());
  if (layer.position >= course_->grid().size()) return initial_margins(*course_, layer);
  Layer sample = layer.sample(tuning::kBeamSample, layer.size());
  try_pool(sample);
  add_prices(sample, weight_of(layer.size(), tuning::kBeamSample), true, stop);
  Margins margins = apply(prices_in(pool_), layer);
  last_size_ = static_cast<double>(layer.size());
  return margins;
}

}  // namespace dominomax
