#include "formulas/pump.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "common/error.hpp"
#include "common/geometry/legality.hpp"
#include "common/geometry/motions.hpp"

namespace dominomax::formulas {
namespace {

/// Empty if it breaks the rule there.
Optimum worth_at(const Pump& pump, const Family& family, int n) try {
  const Packing packing = pump.at(family, n);
  if (!faults_of(family.problem(n), packing, 1).empty()) return std::nullopt;
  return family.model.worth_of(packing);
} catch (const InputError&) {
  return std::nullopt;  // The board is too small to wrap.
}

}  // namespace

Frame::Depths Folding::operator()(const Frame& frame, Place at) const {
  Frame::Depths depths = frame.depths(at);
  for (std::size_t side = 0; side < starts.size(); ++side) {
    if (depths[side] > starts[side])
      depths[side] = starts[side] + (depths[side] - starts[side]) % step;
  }
  return depths;
}

int Folding::full_length(const Frame& frame) const {
  std::vector<int> deepest = starts;
  std::ranges::sort(deepest, std::greater());
  return std::accumulate(deepest.begin(), deepest.begin() + frame.summands(),
                         frame.summands() * (frame.reach() + step));
}

Pump Pump::single(const Family& family, int n, Packing pieces) {
  Pump pump{{}, n, {}, std::move(pieces)};
  const Packing packing = pump.at(family, n);
  verify(family.problem(n), packing);
  pump.track = Track::single(n, family.model.worth_of(packing));
  return pump;
}

std::optional<Pump> Pump::of(const Family& family, int size, int period, std::vector<int> starts,
                             Packing pieces) {
  const Frame frame = family.frame(size);
  const int full = family.size_with(Folding{starts, frame.step(period)}.full_length(frame),
                                    modulo(size - 1, period) + 1, period);
  Pump pump{{full, period}, size, std::move(starts), std::move(pieces)};
  std::array<Fraction, 3> worths;
  for (int i = 0; i < 3; ++i) {
    const Optimum worth = worth_at(pump, family, full + i * period);
    if (!worth) return std::nullopt;
    worths[i] = *worth;
  }
  Track& track = pump.track;
  const Quadratic& worth = track.worth.emplace(Quadratic::through(full, period, worths));
  for (int n = full - period;
       n > 0 && worth_at(pump, family, n) == track(n) && worth(n) == *track(n); n -= period)
    track.from = n;
  return pump;
}

Packing Pump::at(const Family& family, int n) const {
  const Problem problem = family.problem(n);
  const Frame own = family.frame(size);
  const Folding folding{starts, own.step(track.period)};
  std::map<Frame::Depths, std::set<Form>> forms;
  for (const auto& [row, col, form] : pieces) forms[folding(own, {row, col})].insert(form);
  const Frame frame = family.frame(n);
  Packing firsts;
  problem.board.for_each_place([&](Place place) {
    const auto found = forms.find(folding(frame, place));
    if (found == forms.end()) return;
    for (const Form form : found->second) firsts.push_back({place.row, place.col, form});
  });
  return with_images(problem, in_model(family.model, std::move(firsts)));
}

std::optional<Pump> pump_in(const Family& family, int n, const Packing& pieces,
                            const Formula& formula) {
  const Frame frame = family.frame(n);
  std::vector<std::set<std::pair<int, Form>>> columns(frame.length() + 1);
  for (const auto& [row, col, form] : pieces) {
    const Frame::Depths depths = frame.depths({row, col});
    columns.at(depths[0]).emplace(depths[2], form);
  }
  const int least = std::lcm(formula.period(), frame.least_period());
  for (int period = least; frame.step(period) + frame.reach() <= frame.length(); period += least) {
    const int step = frame.step(period);
    for (int first = 0, end = 0; first + step < std::ssize(columns); first = ++end) {
      while (end + step < std::ssize(columns) && columns[end] == columns[end + step]) ++end;
      if (end - first < frame.reach()) continue;
      std::optional<Pump> pump =
          Pump::of(family, n, period, {first, frame.length() + 1 - end - step}, pieces);
      if (pump && pump->track.from <= n &&
          pump->track.worth == formula.classes[n % formula.period()])
        return pump;
    }
  }
  return std::nullopt;
}

}  // namespace dominomax::formulas
