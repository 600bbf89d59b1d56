#include "search/bounds/repricer.hpp"

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "common/tuning.hpp"
#include "search/bounds/price_maker.hpp"

namespace dominomax {
namespace {

class Repricer : public Bound {
 public:
  Repricer(const SweepSetup& setup, Team& team) : setup_(&setup), maker_(setup, team) {}

  [[nodiscard]] const char* name() const override { return "re-pricing"; }
  [[nodiscard]] int spacing() const override { return kStage; }

  Ticks learn(const Lesson& lesson, const Meter& meter) override {
    chosen_.clear();
    if (pool_.empty() && lesson.budget < tuning.least_lps * maker_.ticks_for_lp(lesson.position, 0))
      return 0;
    Layer sample = lesson.sample();
    try_pool(sample, lesson.ranks, meter);
    const Ticks spent = add_prices(sample, lesson, meter);
    std::ranges::sort(chosen_, std::greater{});
    return spent;
  }

  void prune(const Layer& layer, Margins& margins, const Meter& meter) override {
    std::vector<const Repricing*> prices;
    prices.reserve(chosen_.size());
    for (const auto& [kills, entry] : chosen_) prices.push_back(&pool_[entry].repricing);
    lower_margins(*setup_, layer, prices, margins, meter);
  }

  void explain(Pruning& pruning, PruningLog& log) const override {
    for (const auto& [kills, entry] : chosen_)
      pruning.prices.push_back(PruningLog::index_of(pool_[entry].repricing, log.prices));
  }

  void recall(const Pruning& pruning, const PruningLog& log) override {
    pool_.clear();
    chosen_.clear();
    for (const int index : pruning.prices) {
      chosen_.emplace_back(0, pool_.size());
      pool_.push_back({log.prices.at(index)});
    }
  }

 private:
  struct Entry {
    Repricing repricing;
    double merit = 0;  ///< A fading sum of the shares of a sample that it has killed.
  };

  void count_kills(std::size_t entry, std::size_t kills, std::size_t among, bool keeps_all) {
    pool_[entry].merit += static_cast<double>(kills) / static_cast<double>(among + 1);
    if (keeps_all || kills_enough(kills, among)) chosen_.emplace_back(kills, entry);
  }

  /// Keeps the best of the pool, and drops from the sample what they kill.
  void try_pool(Layer& sample, bool keeps_all, const Meter& meter) {
    // Where none has killed, this keeps the newest.
    std::ranges::reverse(pool_);
    std::ranges::stable_sort(pool_, std::greater{}, &Entry::merit);
    if (pool_.size() > tuning.pool_size) pool_.resize(tuning.pool_size);

    std::vector<const Repricing*> prices;
    prices.reserve(pool_.size());
    for (const Entry& entry : pool_) prices.push_back(&entry.repricing);
    Margins margins = initial_margins(*setup_, sample);
    // All members must be left with the same sample, so none may stop.
    const auto kills =
        lower_margins(*setup_, sample, prices, margins, Meter(meter, [] { return false; }));
    for (std::size_t i = 0, living = sample.size(); i < kills.size(); living -= kills[i++]) {
      pool_[i].merit *= tuning.merit_fade;
      count_kills(i, kills[i], living, keeps_all);
    }
    drop_negative(sample, margins);
  }

  /// Each round aims at what the one before has left, but takes a trip. So a large budget makes
  /// larger rounds, and not more of them.
  Ticks add_prices(Layer& sample, const Lesson& lesson, const Meter& meter) {
    Ticks spent = 0;
    double allowed = static_cast<double>(tuning.most_logged) / setup_->grid().size();
    for (int left = sample.position % kStage == 0 ? tuning.lp_rounds : 1;
         left > 0 && !sample.empty(); --left) {
      const double states = lesson.weight * static_cast<double>(sample.size());
      const Ticks cost = maker_.ticks_for_lp(sample.position, states);
      const double affordable = std::min((lesson.budget - spent) / cost, allowed);
      if (affordable < tuning.least_lps) break;
      const double share =
          affordable < 2.5 * tuning.usual_lps * left ? affordable : affordable / left;
      const int lps =
          static_cast<int>(std::min(static_cast<std::size_t>(share) / 2 * 2, sample.size()));
      spent += std::max(lps, tuning.least_lps) * cost;
      allowed -= lps;

      const bool is_last = affordable - lps < tuning.least_lps && lps < tuning.usual_lps;
      std::size_t living = sample.size();
      auto made = maker_.make(sample, {lps, states, is_last, lesson.ranks}, meter);
      if (!made) break;
      for (auto& [repricing, kills] : *made) {
        pool_.push_back({std::move(repricing)});
        count_kills(pool_.size() - 1, kills, std::exchange(living, living - kills), lesson.ranks);
      }
    }
    return spent;
  }

  const SweepSetup* setup_;
  PriceMaker maker_;
  std::vector<Entry> pool_;  ///< The prices that have pruned well lately.

  /// The entries that kill enough of the last sample, each after the number that it kills.
  std::vector<std::pair<std::size_t, std::size_t>> chosen_;
};

}  // namespace

std::unique_ptr<Bound> repricer_for(const SweepSetup& setup, Team& team) {
  return std::make_unique<Repricer>(setup, team);
}

}  // namespace dominomax
