#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "common/error.hpp"
#include "formulas/effort.hpp"
#include "formulas/prover.hpp"

// A sweep gives the exact optimum at each length. So the formula is fitted first, and then proved.
namespace dominomax::formulas {
namespace {

constexpr int kLongestFit = 2000;

class StripProver {
 public:
  StripProver(Evidence& evidence, const Workshop& workshop, const Meter& meter)
      : evidence_(&evidence),
        workshop_(&workshop),
        meter_(&meter),
        boards_(evidence.family),
        transfer_(workshop.memory) {}

  void run() {
    const Frame frame = family().frame(1);
    for (int last = 4 * (frame.reach() + 8) * frame.least_period(); last <= kLongestFit;
         last *= 2) {
      workshop_->begin(fmt::format("sweeping the lengths up to {}", last));
      sweep_up_to(last);
      const std::optional<Formula> formula = fitted(optima_, 1, frame.least_period());
      if (!formula || !bound_all(*formula)) continue;
      workshop_->begin("finding pumps");
      if (pump_all(*formula)) return;
    }
  }

 private:
  [[nodiscard]] const Family& family() const { return evidence_->family; }

  // The longest goes first, since it has all the states.
  void sweep_up_to(int last) try {
    for (int n = last; n > 0 && !optima_.contains(n); --n)
      optima_[n] = bound_of(transfer_, *boards_(n), n, {}, *meter_).track(n);
  } catch (const InputError&) {
    return;  // The rest are too short to wrap.
  }

  bool bound_all(const Formula& formula) {
    const int period = formula.period();
    std::vector<RingBound> bounds;
    for (int first = formula.from; first < formula.from + period; ++first) {
      const int n = first_for_all(family(), {}, first, period);
      const Cost gain = static_cast<Cost>(formula(n + period).value_or(0) - formula(n).value_or(0));
      const Ring ring{.gains = {gain}, .patience = 2 * optima_.rbegin()->first / period + 2};
      try {
        bounds.push_back(bound_for_all(transfer_, boards_, n, period, ring, *meter_));
      } catch (const chain::GivenUp&) {
        if (meter_->stopped()) throw;
        return false;
      }
      if (bounds.back().track.worth != formula.classes[n % period]) return false;
    }
    evidence_->bounds = std::move(bounds);
    for (const auto& [n, optimum] : optima_) {
      if (evidence_->upper(n) == nullptr)
        evidence_->offer(RingBound{Track::single(n, optimum), {}});
    }
    return true;
  }

  /// False if a longer strip falls below the formula.
  bool pump_all(const Formula& formula) {
    evidence_->pumps.clear();
    for (int n = optima_.begin()->first, next_look = 0; n <= 2 * kLongestFit; ++n) {
      if (!evidence_->settles(n) && !pump_one(n, formula)) return false;
      if (n < next_look) continue;
      next_look = n + n / 8;
      if (const auto theorem = evidence_->theorem(); theorem && theorem->from <= n) return true;
    }
    return false;
  }

  bool pump_one(int n, const Formula& formula) {
    std::optional<Packing> best = best_of_strip(transfer_, *boards_(n), *meter_);
    if (!best) return false;
    Pump single = Pump::single(family(), n, *best);
    if (n >= formula.from && single.track(n) != formula(n)) return false;
    evidence_->offer(n < formula.from ? single
                                      : pump_in(family(), n, *best, formula).value_or(single));
    return true;
  }

  Evidence* evidence_;
  const Workshop* workshop_;
  const Meter* meter_;
  Boards boards_;
  chain::Transfer transfer_;
  std::map<int, Optimum> optima_;
};

}  // namespace

void prove_strips(Evidence& evidence, const Workshop& workshop, Ticks until) {
  if (evidence.theorem()) return;
  const auto run = [&](const Meter& meter) { StripProver(evidence, workshop, meter).run(); };
  if (within(until - workshop.meter->ticks(), *workshop.meter, run) == Ending::kTooLarge)
    workshop.warn("the strip has more states than fit in the memory");
}

}  // namespace dominomax::formulas
