#include "search/sweep/repricer.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "common/tuning.hpp"
#include "search/kernels.hpp"

namespace dominomax {
namespace {

/// What an LP leaves unsolved comes off the slack that it can use. A large layer can pay for more
/// accuracy, and on a large board it needs it.
int iterations_for(const Grid& grid, std::size_t states) {
  const std::size_t most =
      std::max<std::size_t>(tuning::kLeastIterations, tuning::kMostIterationsPerBit * grid.span());
  return static_cast<int>(
      std::clamp(states / tuning::kStatesPerIteration, tuning::kLeastIterations, most));
}

/// For each frontier bit, the share of the layer's states that leave that point free.
std::vector<float> mean_capacity(const Layer& layer, int span) {
  const std::size_t count = std::min(tuning::kStatesInMean, layer.size());
  std::vector<float> capacity(span, 0);
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t i = k * layer.size() / count;
    for (int bit = 0; bit < span; ++bit) capacity[bit] += layer.covers(i, bit) ? 0.0F : 1.0F;
  }
  for (float& share : capacity) share /= static_cast<float>(count);
  return capacity;
}

}  // namespace

Pool shared_pool(const Course& course, Pool pool, Team& team) {
  if (team.size() == 1) return pool;
  // A record is where the prices start, the share, the merit, and the prices.
  std::vector<Word> records;
  for (const auto& [repricing, merit, logged] : team.member() == 0 ? pool : Pool{}) {
    records.insert(records.end(), {static_cast<Word>(repricing.prices.from()),
                                   static_cast<Word>(repricing.share), std::bit_cast<Word>(merit)});
    records.insert(records.end(), repricing.prices.values().begin(),
                   repricing.prices.values().end());
  }
  const Buffer<Word> all = team.gather(records);
  pool.clear();
  for (auto record = all.begin(); record != all.end();) {
    const int from = static_cast<int>(record[0]);
    const auto end = record + 3 + course.grid().size() - from;
    pool.push_back(
        {{Prices::verified(course.grid(), from, {record + 3, end}), static_cast<int>(record[1])},
         std::bit_cast<double>(record[2])});
    record = end;
  }
  return pool;
}

Repricer::Repricer(const Course& course, Pool pool, double effort, Team& team)
    : course_(&course),
      team_(&team),
      pool_(std::move(pool)),
      effort_(effort),
      favour_(course.grid().is_of_dominoes() ? 1 : tuning::kFirstFavour) {
  take_log();
}

PruningLog Repricer::take_log() {
  for (PoolEntry& entry : pool_) entry.logged = -1;
  return std::exchange(log_, {});
}

Repricer::Source& Repricer::next_source(int position) {
  const int share = course_->in_first_half(position)
                        ? tuning::kLateShares[rounds_ % tuning::kLateShares.size()]
                        : 0;
  auto source = std::ranges::find(sources_, share, &Source::share);
  if (source == sources_.end()) {
    Floors floors = course_->late_floors(share);
    Relaxation lp(course_->grid(), floors);
    source = sources_.insert(source, {share, std::move(floors), std::move(lp)});
  }
  source->mean.advance_to(position);
  return *source;
}

void Repricer::prune(Layer& layer, const ShouldStop& stop) {
  const std::size_t total = team_->sum(layer.size());
  credit_ += tuning::kPruningTime * effort_ * favour_ * static_cast<double>(total);
  const bool due =
      (layer.position - last_position_ >= tuning::kPruneEvery || total > 2 * last_size_) &&
      effort_ * static_cast<double>(total) >= tuning::kLeastPruned;
  if (!due || layer.position >= course_->grid().size()) return;

  Layer sample = layer.sample(tuning::kPruningSample, total, *team_);
  const std::size_t rounds = rounds_;
  const std::vector<std::int64_t> kills = try_prices(sample, total, stop);
  std::vector<std::size_t> useful;
  for (std::size_t i = 0; i < kills.size(); ++i) {
    if (kills[i] > 0 &&
        static_cast<double>(kills[i]) * tuning::kLeastYield >= static_cast<double>(sample.size()))
      useful.push_back(i);
  }
  std::ranges::stable_sort(useful, std::greater{}, [&](std::size_t i) { return kills[i]; });
  apply(useful, layer);
  trim_pool();
  last_size_ = team_->sum(layer.size());
  if (rounds_ == rounds || course_->grid().is_of_dominoes()) return;
  const bool paid = (total - last_size_) * tuning::kLeastPriceYieldOdds >= total;
  favour_ = std::clamp(paid ? 2 * favour_ : favour_ / 2, 1 / tuning::kLeastEffortOdds, 1.0);
}

Margins Repricer::rank(Layer& layer, const ShouldStop& stop) {
  credit_ += effort_ * static_cast<double>(layer.size());
  if (layer.position >= course_->grid().size()) return initial_margins(*course_, layer);
  Layer sample = layer.sample(tuning::kBeamSample, layer.size(), *team_);
  try_prices(sample, layer.size(), stop);
  std::vector<std::size_t> all(pool_.size());
  std::iota(all.begin(), all.end(), 0);
  Margins margins = apply(all, layer);
  take_log();
  trim_pool();
  last_size_ = layer.size();
  return margins;
}

void Repricer::trim_pool() {
  std::ranges::stable_sort(pool_, std::greater{}, &PoolEntry::merit);
  if (pool_.size() > tuning::kPoolSize) pool_.resize(tuning::kPoolSize);
}

std::vector<std::int64_t> Repricer::try_prices(Layer& sample, std::size_t total,
                                               const ShouldStop& stop) {
  last_position_ = sample.position;
  const double weight =
      static_cast<double>(total) / static_cast<double>(std::max<std::size_t>(1, sample.size()));
  Margins margins = initial_margins(*course_, sample);
  std::vector<std::int64_t> kills;
  const auto try_the_rest = [&] {
    while (kills.size() < pool_.size()) {
      const auto entries = std::span(pool_).subspan(
          kills.size(), std::min<std::size_t>(kernels::kLanes, pool_.size() - kills.size()));
      std::vector<const Repricing*> prices;
      for (const PoolEntry& entry : entries) prices.push_back(&entry.repricing);
      for (const std::int64_t count : lower_margins(*course_, sample, prices, margins)) {
        pool_[kills.size()].merit += static_cast<double>(count) /
                                     static_cast<double>(std::max<std::size_t>(1, sample.size()));
        kills.push_back(count);
      }
      drop_negative(sample, margins);
    }
  };
  for (PoolEntry& entry : pool_) entry.merit *= tuning::kMeritFade;
  try_the_rest();

  const std::size_t most = pool_.size() + tuning::kMostNewPrices / course_->grid().size();
  while (pool_.size() < most && !sample.empty() && !team_->any(stop())) {
    Source& source = next_source(sample.position);
    const double states = weight * static_cast<double>(sample.size());
    const int iterations = iterations_for(course_->grid(), static_cast<std::size_t>(states));
    const double visits = std::min<double>(source.mean.length() + course_->grid().span(),
                                           (tuning::kMovingSpans + 1) * course_->grid().span()) *
                          iterations;
    const double cost = visits / tuning::kPointsPerState + states / tuning::kTestsPerState;
    if (credit_ < tuning::kLeastLps * cost) break;
    ++rounds_;
    const auto affordable = static_cast<int>(
        std::min<double>(credit_ / cost, std::max(tuning::kUsualLps, team_->size())));
    const int count = static_cast<int>(std::min<std::size_t>(affordable / 2 * 2, sample.size()));
    credit_ -= std::max(count, tuning::kLeastLps) * cost;
    add_prices(source, sample, count, iterations, stop);
    try_the_rest();
  }
  return kills;
}

/// Solves the LPs of `count` states, each on one member. Blending in the mean makes prices that
/// serve others too.
void Repricer::add_prices(Source& source, const Layer& sample, int count, int iterations,
                          const ShouldStop& stop) {
  const Grid& grid = course_->grid();
  const int span = std::min(grid.span(), grid.size() - sample.position);
  const std::vector<float> mean = mean_capacity(sample, span);
  const auto set_capacities = [&](Relaxation& lp, auto capacity) {
    for (int bit = 0; bit < span; ++bit) {
      if (grid.is_point(sample.position + bit))
        lp.set_capacity(sample.position + bit, capacity(bit));
    }
  };

  const int run = iterations / tuning::kRepricingRuns + 1;
  const bool cold = !std::exchange(source.warm, true);
  set_capacities(source.mean, [&](int bit) { return mean[bit]; });
  source.mean.iterate(
      cold ? tuning::kColdMeanFactor * iterations : iterations / tuning::kWarmMeanOdds, run, stop);

  // A record is the share, and then the prices.
  const int first = count * team_->member() / team_->size();
  const int last = count * (team_->member() + 1) / team_->size();
  const std::size_t length = 1 + grid.size() - sample.position;
  std::vector<Word> records((last - first) * length);
  tbb::parallel_for(first, last, [&](int k) {
    const std::size_t state = (2 * k + 1) * sample.size() / (std::size_t{2} * count);
    Relaxation lp = source.mean;
    lp.freeze_from(sample.position + tuning::kMovingSpans * grid.span());
    set_capacities(lp, [&](int bit) {
      return (1 - tuning::kSampleWeight) * mean[bit] +
             (sample.covers(state, bit) ? 0 : tuning::kSampleWeight);
    });
    lp.iterate(iterations, run, stop);
    const Prices prices = lp.prices(source.floors);
    records[(k - first) * length] = prices.meets(grid, source.floors) ? source.share : 0;
    std::ranges::copy(prices.values(), &records[(k - first) * length + 1]);
  });

  const Buffer<Word> all = team_->gather(records);
  const std::size_t before = pool_.size();
  pool_.resize(before + count);
  tbb::parallel_for(0, count, [&](int k) {
    const Word* record = &all[k * length];
    Prices prices = Prices::verified(grid, sample.position, {record + 1, record + length});
    pool_[before + k] = {{std::move(prices), static_cast<int>(*record)}, tuning::kFirstMerit};
  });
}

/// Prunes with some of the pool's entries, and logs them.
Margins Repricer::apply(std::span<const std::size_t> entries, Layer& layer) {
  std::vector<const Repricing*> prices;
  if (!entries.empty()) log_.prunings.push_back({layer.position, {}});
  for (const std::size_t index : entries) {
    PoolEntry& entry = pool_[index];
    prices.push_back(&entry.repricing);
    if (entry.logged < 0) {
      entry.logged = static_cast<int>(log_.prices.size());
      log_.prices.push_back(entry.repricing);
    }
    log_.prunings.back().prices.push_back(entry.logged);
  }
  Margins margins = initial_margins(*course_, layer);
  lower_margins(*course_, layer, prices, margins);
  drop_negative(layer, margins);
  return margins;
}

}  // namespace dominomax
