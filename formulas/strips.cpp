#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "common/error.hpp"
#include "formulas/prover.hpp"

// A sweep gives the exact optimum at each length. So the formula is fitted first, and then proved.
namespace dominomax::formulas {
namespace {

constexpr int kLongestFit = 2000;

class StripProver {
 public:
  StripProver(Evidence& evidence, const Workshop& workshop)
      : evidence_(&evidence),
        workshop_(&workshop),
        meter_(workshop.meter),
        boards_(evidence.family),
        transfer_(workshop.memory) {}

  void run() {
    const Frame frame = family().frame(1);
    for (int last = 4 * (frame.reach() + 8) * frame.least_period(); last <= kLongestFit; last *= 2) {
      workshop_->begin(fmt::format("sweeping the lengths up to {}", last));
      sweep_up_to(last);
      const std::optional<Formula> formula = fitted(optima_, 1, frame.least_period());
      if (!formula || !bound_all(*formula)) continue;
      workshop_->begin("finding pumps");
      return pump_all(*formula);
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
      if (evidence_->upper(n) == nullptr) evidence_->offer(RingBound{Track::single(n, optimum), {}});
    }
    return true;
  }

  void pump_all(const Formula& formula) {
    for (int n = optima_.begin()->first; n <= 2 * kLongestFit; ++n) {
      if (evidence_->settles(n)) {
        if (n >= next_look_ && is_done(n)) return;
        continue;
      }
      Packing best = best_of_strip(transfer_, *boards_(n), *meter_).value();
      std::optional<Pump> pump =
          n >= formula.from ? pump_in(family(), n, best, formula) : std::nullopt;
      evidence_->offer(pump ? std::move(*pump) : Pump::single(family(), n, std::move(best)));
    }
  }

  bool is_done(int n) {
    next_look_ = n + n / 8;
    const std::optional<Formula> theorem = evidence_->theorem();
    return theorem && theorem->from <= n;
  }

  Evidence* evidence_;
  const Workshop* workshop_;
  const Meter* meter_;
  Boards boards_;
  chain::Transfer transfer_;
  std::map<int, Optimum> optima_;
  int next_look_ = 0;
};

}  // namespace

void prove_strips(Evidence& evidence, const Workshop& workshop) try {
  if (!evidence.theorem()) StripProver(evidence, workshop).run();
} catch (const chain::GivenUp&) {
  if (!workshop.meter->stopped()) workshop.begin("the strip has more states than fit in --memory");
}

}  // namespace dominomax::formulas
