#include "search/sweep/repricer.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <utility>

#include "search/kernels.hpp"

namespace dominomax {
namespace {

/// An LP iteration visits this many points in the time that one state takes for one stage.
constexpr double kPointsPerState = 90;
/// Testing this many states against one LP's prices takes that time too.
constexpr double kTestsPerState = 80;
/// The most prices that one pruning makes, which keeps a proof file within the checker's reach.
constexpr std::size_t kMaxNewPrices = std::size_t{1} << 21U;
/// Fewer LPs than this are not worth a pass over the layer.
constexpr int kLeastRound = 4;
/// Pruning pays once a layer has this many states, at an effort of one.
constexpr double kLeastLayer = 200;
/// Prune after this many points, or sooner if the layer has doubled.
constexpr int kEvery = 32;

constexpr std::size_t kPoolSize = 64;
constexpr double kFade = 0.7;
/// Among prices that have killed nothing, as in a beam, this makes the pool keep the newest.
constexpr double kFirstMerit = 1e-6;

constexpr float kSampleWeight = 0.5F;
/// The shares of the late waste that rounds take in turn. No one share kills most states.
constexpr std::array kShares{8, 0, 12};

/// What an LP leaves unsolved comes off the slack that it can use. A large layer can pay for more
/// accuracy, and on a large board it needs it.
int iterations_for(const Grid& grid, const Layer& layer) {
  constexpr std::size_t kLeast = 1000;
  constexpr std::size_t kStatesPerIteration = 32;
  const std::size_t most = std::max(kLeast, std::size_t{24} * grid.span());
  return static_cast<int>(std::clamp(layer.size() / kStatesPerIteration, kLeast, most));
}

/// For each frontier bit, the share of the layer's states that leave that point free.
std::vector<float> mean_capacity(const Layer& layer, int span) {
  constexpr std::size_t kSamples = 256;
  const std::size_t count = std::min(kSamples, layer.size());
  std::vector<float> capacity(span, 0);
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t i = k * layer.size() / count;
    for (int bit = 0; bit < span; ++bit) capacity[bit] += layer.covers(i, bit) ? 0.0F : 1.0F;
  }
  for (float& share : capacity) share /= static_cast<float>(count);
  return capacity;
}

}  // namespace

Repricer::Repricer(const Course& course, Pool pool, double effort)
    : course_(&course), pool_(std::move(pool)), effort_(effort) {
  take_log();
}

PruningLog Repricer::take_log() {
  for (PoolEntry& entry : pool_) entry.logged = -1;
  return std::exchange(log_, {});
}

Repricer::Source& Repricer::next_source(int position) {
  const int share = course_->in_first_half(position) ? kShares[rounds_ % kShares.size()] : 0;
  auto source = std::ranges::find(sources_, share, &Source::share);
  if (source == sources_.end()) {
    Floors floors = course_->late_floors(share);
    Relaxation lp(course_->grid(), floors);
    source = sources_.insert(source, {share, std::move(floors), std::move(lp)});
  }
  source->mean.advance_to(position);
  return *source;
}

std::optional<Margins> Repricer::prune(Layer& layer, bool forced, const ShouldStop& stop) {
  credit_ += effort_ * static_cast<double>(layer.size());
  const bool due = (layer.position - last_position_ >= kEvery || layer.size() > 2 * last_size_) &&
                   effort_ * static_cast<double>(layer.size()) >= kLeastLayer;
  if (!(due || forced) || layer.position >= course_->grid().size()) return std::nullopt;
  last_position_ = layer.position;

  Margins margins = initial_margins(*course_, layer);
  for (PoolEntry& entry : pool_) entry.merit *= kFade;
  for (std::size_t i = 0; i < pool_.size() && !stop(); i += kernels::kLanes) {
    apply(i, std::min<std::size_t>(kernels::kLanes, pool_.size() - i), layer, margins);
  }

  const std::size_t most = kMaxNewPrices / course_->grid().size();
  for (std::size_t solved = 0; solved < std::min(most, layer.size()) && !stop();) {
    Source& source = next_source(layer.position);
    const double visits = static_cast<double>(source.mean.length() + course_->grid().span()) *
                          iterations_for(course_->grid(), layer);
    const double cost =
        visits / kPointsPerState + static_cast<double>(layer.size()) / kTestsPerState;
    if (credit_ < kLeastRound * cost) break;
    ++rounds_;
    const auto affordable = static_cast<int>(std::min<double>(credit_ / cost, kernels::kLanes));
    const int count = static_cast<int>(std::min<std::size_t>(affordable / 2 * 2, layer.size()));
    credit_ -= count * cost;
    solved += count;
    add_prices(source, layer, count, stop);
    apply(pool_.size() - count, count, layer, margins);
  }

  std::stable_sort(pool_.begin(), pool_.end(),
                   [](const auto& a, const auto& b) { return a.merit > b.merit; });
  if (pool_.size() > kPoolSize) pool_.resize(kPoolSize);
  last_size_ = layer.size();
  return margins;
}

/// Solves the LPs of `count` states. Blending in the mean makes prices that serve others too.
void Repricer::add_prices(Source& source, const Layer& layer, int count, const ShouldStop& stop) {
  const Grid& grid = course_->grid();
  const int span = std::min(grid.span(), grid.size() - layer.position);
  const std::vector<float> mean = mean_capacity(layer, span);
  const auto set_capacities = [&](Relaxation& lp, auto capacity) {
    for (int bit = 0; bit < span; ++bit) {
      if (grid.is_point(layer.position + bit)) lp.set_capacity(layer.position + bit, capacity(bit));
    }
  };

  const int iterations = iterations_for(grid, layer);
  const int run = iterations / 3 + 1;
  const bool cold = !std::exchange(source.warm, true);
  set_capacities(source.mean, [&](int bit) { return mean[bit]; });
  source.mean.iterate(cold ? 4 * iterations : iterations / 2, run, stop);

  const std::size_t first = pool_.size();
  pool_.resize(first + count);
  tbb::parallel_for(0, count, [&](int k) {
    const std::size_t sample = (2 * k + 1) * layer.size() / (std::size_t{2} * count);
    Relaxation lp = source.mean;
    set_capacities(lp, [&](int bit) {
      return (1 - kSampleWeight) * mean[bit] + (layer.covers(sample, bit) ? 0 : kSampleWeight);
    });
    lp.iterate(iterations, run, stop);
    Prices prices = lp.prices(source.floors);
    const int share = prices.meets(grid, source.floors) ? source.share : 0;
    pool_[first + k] = {{std::move(prices), share}, kFirstMerit};
  });
}

/// Prunes with a run of the pool's entries, and logs those that killed.
void Repricer::apply(std::size_t first, std::size_t count, Layer& layer, Margins& margins) {
  const std::span entries = std::span(pool_).subspan(first, count);
  std::vector<const Repricing*> prices;
  for (const PoolEntry& entry : entries) prices.push_back(&entry.repricing);
  const std::vector<std::int64_t> kills = lower_margins(*course_, layer, prices, margins);

  for (std::size_t i = 0; i < count; ++i) {
    if (kills[i] == 0) continue;
    PoolEntry& entry = entries[i];
    entry.merit += static_cast<double>(kills[i]) / static_cast<double>(layer.size());
    if (entry.logged < 0) {
      entry.logged = static_cast<int>(log_.prices.size());
      log_.prices.push_back(entry.repricing);
    }
    if (log_.prunings.empty() || log_.prunings.back().position != layer.position) {
      log_.prunings.push_back({layer.position, {}});
    }
    log_.prunings.back().prices.push_back(entry.logged);
  }
  drop_negative(layer, margins);
}

}  // namespace dominomax
