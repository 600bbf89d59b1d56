#include "search/windows/balance.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "common/tuning.hpp"

namespace dominomax {
namespace {

constexpr double kGrainsInBrick = static_cast<double>(kScale) / kGrain;

/// Draws a window's packings with odds of e^(worth / temperature).
class Draw {
 public:
  Draw(const Window& window, const std::vector<Window::Spot>& sources,
       const std::vector<std::int32_t>& worths)
      : window_(&window),
        sources_(&sources),
        first_(std::ranges::min(sources, {}, &Window::Spot::step).step),
        steps_(window.steps().size()),
        later_(window.longest_arc() + 1),
        odds_(worths.size()),
        trace_odds_(window.traces()),
        trace_uses_(window.traces()) {
    for (const std::int32_t worth : worths) worths_.push_back(worth / kGrainsInBrick);
    for (std::size_t i = first_; i < steps_.size(); ++i)
      steps_[i].nodes.resize(window.steps()[i].keys.size());
    steps_.back().nodes.front().ways = 1;
  }

  [[nodiscard]] double& worth(int member) { return worths_[member]; }
  /// The share of the packings that hold this member.
  [[nodiscard]] double use(int member) const {
    return odds_[member] * trace_uses_[window_->members()[member].trace];
  }

  void run(double temperature) {
    std::ranges::fill(trace_odds_, 0);
    for (std::size_t i = 0; i < odds_.size(); ++i)
      trace_odds_[window_->members()[i].trace] += odds_[i] = std::exp(worths_[i] / temperature);
    const int last = static_cast<int>(steps_.size()) - 1;
    for (int step = last - 1; step >= first_; --step) sum_ways(step);
    for (const Window::Spot source : *sources_) {
      Node& node = steps_[source.step].nodes[window_->find(source)];
      node.flow += 1 / (node.ways * static_cast<double>(sources_->size()));
    }
    for (int step = first_; step < last; ++step) pass_flow(step);
  }

 private:
  struct Node {
    double ways = 0;  ///< The odds of all its completions, in its step's scale.
    double flow = 0;  ///< The share of the packings that pass it, over `ways`.
  };
  struct Step {
    std::vector<Node> nodes;
    double shrink = 1;  ///< Its scale against the next step's. That keeps its ways at most 1.
  };
  /// The nodes of a later step, and what brings their ways to the scale of the step in hand.
  struct Later {
    Node* nodes = nullptr;
    double factor = 0;
  };

  void look_ahead_from(int step) {
    double factor = 1;
    for (std::size_t i = step; i < steps_.size() && i - step < later_.size(); ++i) {
      later_[i - step] = {steps_[i].nodes.data(), factor};
      factor *= steps_[i].shrink;
    }
  }

  void sum_ways(int step) {
    const Window::Step& graph = window_->steps()[step];
    trace_odds_[window_->steps()[step + 1].first_trace - 1] = 1;
    const double* odds = &trace_odds_[graph.first_trace];
    steps_[step].shrink = 1;
    look_ahead_from(step);
    std::vector<Node>& nodes = steps_[step].nodes;
    double most = nodes.empty() ? 1 : 0;
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      double ways = 0;
      for (const auto [next, ahead, trace] : graph.arcs_of(node))
        ways += odds[trace] * later_[ahead].factor * later_[ahead].nodes[next].ways;
      nodes[node] = {ways, 0};
      most = std::max(most, ways);
    }
    const double shrink = steps_[step].shrink = 1 / most;
    for (Node& node : nodes) node.ways *= shrink;
  }

  void pass_flow(int step) {
    const Window::Step& graph = window_->steps()[step];
    const double* odds = &trace_odds_[graph.first_trace];
    double* uses = &trace_uses_[graph.first_trace];
    std::fill_n(uses, window_->steps()[step + 1].first_trace - graph.first_trace, 0);
    look_ahead_from(step);
    const std::vector<Node>& nodes = steps_[step].nodes;
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      if (nodes[node].flow * nodes[node].ways < tuning::kLeastFlow) continue;
      for (const auto [next, ahead, trace] : graph.arcs_of(node)) {
        const double flow = nodes[node].flow * later_[ahead].factor;
        later_[ahead].nodes[next].flow += flow * odds[trace];
        uses[trace] += flow * later_[ahead].nodes[next].ways;
      }
    }
  }

  const Window* window_;
  const std::vector<Window::Spot>* sources_;
  int first_;
  std::vector<Step> steps_;
  std::vector<Later> later_;
  std::vector<double> worths_;  ///< By member, in bricks.
  std::vector<double> odds_;
  std::vector<double> trace_odds_;
  std::vector<double> trace_uses_;  ///< Each over the trace's odds.
};

/// Moves worth between the traces of one brick. `speeds` has one for each.
void even_out(const Cutting::Crossing& crossing, std::vector<Draw>& draws, double temperature,
              double* speeds) {
  std::array<double, 2 * Form::kMostSide * Form::kMostSide> logs{};
  double mean = 0;
  for (std::size_t i = 0; const auto [window, member] : crossing.traces)
    mean += logs.at(i++) = std::log(draws[window].use(member) + tuning::kRareUse);
  mean /= static_cast<double>(crossing.traces.size());
  if (!std::isfinite(mean)) return;
  double widest = tuning::kWidestPull;
  for (std::size_t i = 0; i < crossing.traces.size(); ++i)
    widest = std::max(widest, std::abs(mean - logs.at(i)));
  const double pull = tuning::kBalanceStep * temperature * tuning::kWidestPull / widest;
  for (std::size_t i = 0; const auto [window, member] : crossing.traces) {
    speeds[i] = tuning::kBalanceMomentum * speeds[i] + pull * (mean - logs.at(i));
    draws[window].worth(member) += speeds[i++];
  }
}

}  // namespace

Split balanced(const Cutting& cutting, Split start, const Sources& sources,
               const ShouldStop& stop) {
  const auto worths = cutting.worths(start);
  std::vector<Draw> draws;
  draws.reserve(worths.size());
  for (std::size_t i = 0; i < worths.size(); ++i)
    draws.emplace_back(cutting.windows()[i], sources[i], worths[i]);

  std::vector<double> speeds(cutting.shift_count() + cutting.crossings().size());
  for (int round = 0; round < tuning::kBalanceRounds && !stop(); ++round) {
    const double temperature =
        tuning::kFirstTemperature * std::pow(tuning::kLastTemperature / tuning::kFirstTemperature,
                                             round / (tuning::kBalanceRounds - 1.0));
    tbb::parallel_for(std::size_t{0}, draws.size(),
                      [&](std::size_t i) { draws[i].run(temperature); });
    for (double* speed = speeds.data(); const Cutting::Crossing& crossing : cutting.crossings()) {
      even_out(crossing, draws, temperature, speed);
      speed += crossing.traces.size();
    }
  }

  start.shifts.resize(cutting.shift_count());
  auto shift = start.shifts.begin();
  for (const auto& [traces] : cutting.crossings()) {
    for (const auto [window, member] : std::span(traces).first(traces.size() - 1)) {
      const double moved = draws[window].worth(member) * kGrainsInBrick - worths[window][member];
      *shift = std::clamp(*shift + static_cast<int>(std::lround(moved)), -kMostShift, kMostShift);
      ++shift;
    }
  }
  return start;
}

}  // namespace dominomax
