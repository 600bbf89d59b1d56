#include "search/bounds/windows/balance.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "common/tuning.hpp"
#include "search/bounds/windows/draw.hpp"
#include "search/parallel.hpp"

namespace dominomax {
namespace {

using Draws = std::vector<std::optional<Draw>>;

/// Moves worth between the traces of one placement, in temperatures.
///
/// Neighbours along a cut move together, and would overshoot. So each placement finds its own pace:
/// faster while it is pulled the way that it goes, and slower when it has to turn.
class Mover {
 public:
  explicit Mover(const Cutting::Crossing& crossing)
      : crossing_(&crossing), traces_(crossing.traces.size()) {}

  [[nodiscard]] double moved(std::size_t trace) const { return traces_[trace].moved; }

  void step(Draws& draws) {
    constexpr double kRareUse = 1e-4;  // Rarer ones count as equal.
    constexpr double kFaster = 1.2;
    constexpr double kSlower = 0.6;
    double mean = 0;
    for (std::size_t i = 0; const auto [window, member] : crossing_->traces)
      mean += traces_[i++].pull = std::log(draws[window]->use(member) + kRareUse);
    mean /= static_cast<double>(traces_.size());
    if (!std::isfinite(mean)) return;
    double widest = tuning.most_move;
    double accord = 0;
    for (Trace& trace : traces_) {
      trace.pull = mean - trace.pull;
      widest = std::max(widest, std::abs(trace.pull));
      accord += trace.pull * trace.speed;
    }
    if (accord != 0) pace_ = std::min(1.0, pace_ * (accord > 0 ? kFaster : kSlower));
    double farthest = 0;
    for (Trace& trace : traces_) {
      trace.speed = (accord < 0 ? 0 : tuning.balance_momentum * trace.speed) +
                    pace_ * trace.pull * tuning.most_move / widest;
      farthest = std::max(farthest, std::abs(trace.moved + trace.speed));
    }
    // Beyond that, packings that the draws have left out would win.
    const double part = farthest > tuning.most_move ? tuning.most_move / farthest : 1;
    for (std::size_t i = 0; const auto [window, member] : crossing_->traces) {
      Trace& trace = traces_[i++];
      const double before = std::exchange(trace.moved, part * (trace.moved + trace.speed));
      if (trace.moved != before) draws[window]->raise(member, trace.moved - before);
    }
  }

 private:
  struct Trace {
    double pull = 0;
    double speed = 0;
    double moved = 0;
  };

  const Cutting::Crossing* crossing_;
  std::vector<Trace> traces_;
  double pace_ = 0.3;
};

}  // namespace

Split balanced(const Cutting& cutting, Split start, int lane, const Sources& sources, int position,
               const Meter& meter) {
  const Grid& grid = cutting.grid();
  const double temperature = tuning.temperature * (grid.is_regular() ? 1 : tuning.rule_warmth) *
                             static_cast<double>(grid.unit()) / kGrain;
  const int end = start.early ? grid.size() / 2 : grid.size();
  const auto worths = cutting.worths(start);
  Draws draws(worths.size());
  for_each_index(draws.size(), [&](std::size_t i) {
    draws[i].emplace(cutting.windows()[i], sources[i], worths[i],
                     Draw::Settings{lane, temperature, end + grid.span()});
  });

  const auto crossings = cutting.crossings_between(position - grid.span(), end);
  std::vector<Mover> movers(crossings.begin(), crossings.end());
  for (int round = 0; round < tuning.balance_rounds && !meter.stopped(); ++round) {
    for_each_index(draws.size(), [&](std::size_t i) {
      draws[i]->run();
      meter.spend(tuning.ticks_to_draw_arc * static_cast<Ticks>(draws[i]->arcs()));
    });
    for (Mover& mover : movers) mover.step(draws);
    meter.spend(tuning.ticks_for_crossing * static_cast<Ticks>(movers.size()));
  }

  start.shifts.resize(cutting.shift_count());
  for (std::size_t k = 0; k < movers.size(); ++k) {
    for (std::size_t i = 0; i + 1 < crossings[k].traces.size(); ++i) {
      std::int32_t& shift = start.shifts[crossings[k].first_shift + i];
      shift = static_cast<std::int32_t>(std::clamp<double>(
          shift + std::round(movers[k].moved(i) * temperature), -kMostShift, kMostShift));
    }
  }
  return start;
}

}  // namespace dominomax
