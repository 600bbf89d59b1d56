#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>

#include "formulas/effort.hpp"
#include "formulas/prover.hpp"

// A proof needs, for some period and each class of it, a pump and a ring that meet. Each level
// tries all periods.
namespace dominomax::formulas {
namespace {

constexpr int kLevels = 12;
constexpr int kLongestPeriod = 30;
constexpr int kMostPriceClasses = 450;

class ShapeProver {
 public:
  ShapeProver(Evidence& evidence, const Workshop& workshop)
      : evidence_(&evidence),
        workshop_(&workshop),
        meter_(workshop.meter),
        boards_(evidence.family),
        frame_(evidence.family.frame(1)),
        plane_(evidence.family.model) {}

  void run(Ticks until) {
    if (!evidence_->theorem()) seek_proof(until);
    if (const std::optional<Formula> theorem = evidence_->theorem()) descend(*theorem);
  }

  void bound_all_classes() {
    workshop_->begin("seeking bounds for all sizes");
    level_ = 1;
    int best = 0;
    for (int period = frame_.least_period(); period <= kLongestPeriod / 2;
         period += frame_.least_period()) {
      const std::vector<Motif>& own = motifs(period, false);
      if (!own.empty() &&
          (best == 0 || own.front().density() > motifs(best, false).front().density()))
        best = period;
    }
    for (int n = 1; n <= best; ++n) {
      if (evidence_->pump_for_all(n, best) == nullptr) find_pump(n, best, motifs(best, false));
    }
    // A side gains a whole number of units with each period, and this period is short.
    constexpr Cost kFiner = 60;
    PeriodicPrices fine = plane_.prices;
    fine.scale *= kFiner;
    for (Cost& value : fine.values) value *= kFiner;
    for (int n = 1, period = frame_.least_period(); n <= period; ++n) {
      sweep_within(ticks_at(1), [&](const Meter& meter) {
        for (Ring ring{0, fine}; ring.width <= kMostRingWidth; ++*ring.width)
          evidence_->offer(bound_for_all(
              *transfer_, boards_, first_for_all(family(), ring, n, period), period, ring, meter));
      });
    }
  }

 private:
  [[nodiscard]] const Family& family() const { return evidence_->family; }

  void seek_proof(Ticks until) {
    for (int attempt = 0; level_ < kLevels; ++level_) {
      for (const int period : periods(until)) {
        if (attempt++ < evidence_->attempts) continue;
        if (meter_->ticks() > until) return;
        workshop_->begin(
            fmt::format("seeking pumps and rings of period {}, at level {}", period, level_));
        if (settles(period)) return evidence_->keep_for(period);
        if (meter_->stopped()) return;
        evidence_->attempts = attempt;
      }
    }
  }

  /// The graphs stay for the next rings, unless they have filled the memory.
  template <class Work>
  void sweep_within(Ticks ticks, const Work& work) {
    if (!transfer_) transfer_ = std::make_unique<chain::Transfer>(workshop_->memory);
    if (within(ticks, *meter_, work) == Ending::kTooLarge) transfer_.reset();
  }

  /// Those that waste nothing, or else the densest.
  const std::vector<Motif>& motifs(int period, bool must_be_perfect = true) {
    const auto [entry, is_new] =
        motifs_.try_emplace({period, std::min(level_, 4), must_be_perfect});
    const int level = std::get<1>(entry->first);
    if (is_new)
      entry->second = densest_motifs(
          plane_, tori_for(family().shape, period, 40 + 25 * level), 100U << level,
          must_be_perfect ? std::optional(plane_.price_bound()) : std::nullopt, *meter_);
    return entry->second;
  }

  /// A ring proves nothing unless the plane can be packed with no waste.
  std::vector<int> periods(Ticks until) {
    std::vector<int> all;
    for (int period = frame_.least_period(); period <= kLongestPeriod;
         period += frame_.least_period()) {
      if (!all.empty() && period > std::max(all.front() * (1 + (level_ + 1) / 2), 4 + 2 * level_))
        break;
      if (meter_->ticks() > until) return {};
      if (!motifs(period).empty()) all.push_back(period);
    }
    return all;
  }

  bool settles(int period) {
    for (int i = 0; i < period; ++i) {
      // The class that failed last is the likeliest to fail again.
      const int n = (hardest_[period] + i) % period + 1;
      if (!settles_class(n, period)) {
        hardest_[period] = n - 1;
        return false;
      }
    }
    return true;
  }

  bool settles_class(int n, int period) {
    const auto is_settled = [&] { return evidence_->settles_all(n, period); };
    const auto try_rings = [&](const PeriodicPrices& prices, int first, Ticks ticks) {
      sweep_within(ticks, [&](const Meter& meter) {
        for (int width = first; width <= kMostRingWidth && !is_settled(); ++width) {
          if (tried_.contains({n, period, prices.period, width})) continue;
          const Ring ring{width, prices};
          evidence_->offer(bound_for_all(
              *transfer_, boards_, first_for_all(family(), ring, n, period), period, ring, meter));
          tried_.emplace(n, period, prices.period, width);
          if (is_settled()) winner_ = ring;
        }
      });
    };
    if (is_settled()) return true;
    const std::optional<PeriodicPrices>& varying = prices_for(n, period);
    if (varying) try_rings(*varying, 0, ticks_at(0) / 4);
    if (winner_ && winner_->prices.period == 1)
      try_rings(plane_.prices, *winner_->width, ticks_at(0));
    if (!is_settled()) find_pump(n, period, motifs(period));
    try_rings(plane_.prices, 0, ticks_at(level_));
    if (varying) try_rings(*varying, 0, ticks_at(level_) / 4);
    return is_settled();
  }

  const std::optional<PeriodicPrices>& prices_for(int n, int period) {
    const auto [entry, is_new] = prices_.try_emplace({n, period});
    if (is_new && period > 1 && std::ssize(plane_.demands) * period * period <= kMostPriceClasses)
      entry->second =
          periodic_prices(boards_, first_for_all(family(), {0}, n, period), period, *meter_);
    return entry->second;
  }

  [[nodiscard]] BorderSettings border_at(int level, const Track* bound, int n) const {
    return border_settings(
        family().shape, plane_, level,
        bound == nullptr ? INT_MAX : static_cast<int>((*bound)(n).value_or(kNoWorth)));
  }

  void find_pump(int n, int period, const std::vector<Motif>& some) {
    const RingBound* bound = evidence_->bound_for_all(n, period);
    const int start = border_at(level_, nullptr, n).depth + frame_.reach() + level_;
    const Folding folding{std::vector(frame_.sides(), start), period};
    const int size = family().size_with(folding.full_length(frame_) + period, n, period);
    const std::optional<Packing> found =
        pack_border(*boards_(size), folding, plane_, some,
                    border_at(level_, bound == nullptr ? nullptr : &bound->track, size), *meter_);
    if (!found) return;
    if (auto pump = Pump::of(family(), size, period, folding.starts, *found))
      evidence_->offer(std::move(*pump));
  }

  /// Below the pumps and the rings, each size needs a proof of its own.
  void descend(const Formula& theorem) {
    workshop_->begin(fmt::format("proved from {} on; settling the sizes below", theorem.from));
    int period = 1;
    for (const Pump& pump : evidence_->pumps)
      period = std::lcm(period, std::max(1, pump.track.period));
    for (const RingBound& bound : evidence_->bounds)
      period = std::lcm(period, std::max(1, bound.track.period));
    level_ = std::max(level_, 1);
    for (int n = theorem.from - 1; n > 0 && !meter_->stopped(); --n) {
      if (!evidence_->settles(n)) settle_alone(n, period, theorem(n));
      if (!evidence_->settles(n) && !solve_term(*evidence_, *workshop_, n, workshop_->term_seconds))
        break;
      workshop_->begin(fmt::format("settled size {}", n));
    }
    find_terms(*evidence_, *workshop_, theorem.from, workshop_->term_seconds / 10);
    evidence_->keep_for(period);
  }

  void settle_alone(int n, int period, const Optimum& expected) {
    const auto has_bound = [&] {
      const Track* bound = evidence_->upper(n);
      return bound != nullptr && ((*bound)(n) <= expected || evidence_->settles(n));
    };
    const RingBound* own = evidence_->bound_for_all(n, period);
    const Ring first = own == nullptr ? Ring{0, plane_.prices} : own->ring;
    sweep_within(ticks_at(level_ + 1), [&](const Meter& meter) {
      for (Ring ring = first;
           !has_bound() && ring.width <= *first.width + (n > 3 * *first.width ? 1 : 0);
           ++*ring.width)
        evidence_->offer(bound_of(*transfer_, *boards_(n), n, ring, meter));
    });
    for (int level = 0; level <= level_ + 1 && has_bound() && !evidence_->settles(n); ++level) {
      if (auto found = pack_border(*boards_(n), {}, plane_, motifs(period),
                                   border_at(level, evidence_->upper(n), n), *meter_))
        evidence_->offer(Pump::single(family(), n, std::move(*found)));
    }
  }

  Evidence* evidence_;
  const Workshop* workshop_;
  const Meter* meter_;
  Boards boards_;
  Frame frame_;
  Plane plane_;
  int level_ = 0;
  std::unique_ptr<chain::Transfer> transfer_;
  std::map<std::tuple<int, int, bool>, std::vector<Motif>> motifs_;
  std::map<std::pair<int, int>, std::optional<PeriodicPrices>> prices_;
  std::set<std::tuple<int, int, int, int>> tried_;
  std::map<int, int> hardest_;
  std::optional<Ring> winner_;
};

}  // namespace

void prove_shapes(Evidence& evidence, const Workshop& workshop, Ticks until) {
  ShapeProver(evidence, workshop).run(until);
}

void bound_shapes(Evidence& evidence, const Workshop& workshop) {
  if (!evidence.lower_for_all() && !workshop.meter->stopped())
    ShapeProver(evidence, workshop).bound_all_classes();
}

}  // namespace dominomax::formulas
