#include "search/bounds/windows/balance.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "common/tuning.hpp"
#include "search/parallel.hpp"

namespace dominomax {
namespace {

/// Draws a window's packings with odds of e^(worth / temperature).
class Draw {
 public:
  Draw(const Window& window, const std::vector<Window::Node>& sources,
       const std::vector<std::int32_t>& worths, double grains)
      : window_(&window),
        sources_(&sources),
        first_(std::ranges::min(sources, {}, &Window::Node::level).level),
        levels_(window.levels().size()),
        later_(window.longest_arc() + 1),
        odds_(worths.size()),
        trace_odds_(window.traces()),
        trace_uses_(window.traces()) {
    for (const std::int32_t worth : worths) worths_.push_back(worth / grains);
    for (std::size_t i = first_; i < levels_.size(); ++i)
      levels_[i].nodes.resize(window.levels()[i].size);
    levels_.back().nodes.front().ways = 1;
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
    const int last = static_cast<int>(levels_.size()) - 1;
    for (int level = last - 1; level >= first_; --level) sum_ways(level);
    for (const Window::Node source : *sources_) {
      Node& node = levels_[source.level].nodes[source.index];
      node.flow += 1 / (node.ways * static_cast<double>(sources_->size()));
    }
    for (int level = first_; level < last; ++level) pass_flow(level);
  }

 private:
  struct Node {
    double ways = 0;  ///< The odds of all its completions, in its level's scale.
    double flow = 0;  ///< The share of the packings that pass it, over `ways`.
  };
  struct Level {
    std::vector<Node> nodes;
    double shrink = 1;  ///< Its scale against the next level's. That keeps its ways at most 1.
  };
  /// The nodes of a later level, and what brings their ways to the scale of the level in hand.
  struct Later {
    Node* nodes = nullptr;
    double factor = 0;
  };

  void look_ahead_from(int level) {
    double factor = 1;
    for (std::size_t i = level; i < levels_.size() && i - level < later_.size(); ++i) {
      later_[i - level] = {levels_[i].nodes.data(), factor};
      factor *= levels_[i].shrink;
    }
  }

  void sum_ways(int level) {
    const Window::Level& graph = window_->levels()[level];
    trace_odds_[window_->levels()[level + 1].first_trace - 1] = 1;
    const double* odds = &trace_odds_[graph.first_trace];
    levels_[level].shrink = 1;
    look_ahead_from(level);
    std::vector<Node>& nodes = levels_[level].nodes;
    double most = 0;
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      double ways = 0;
      for (const auto [next, ahead, trace] : graph.arcs_of(node))
        ways += odds[trace] * later_[ahead].factor * later_[ahead].nodes[next].ways;
      nodes[node] = {ways, 0};
      most = std::max(most, ways);
    }
    const double shrink = levels_[level].shrink = most > 0 ? 1 / most : 1;
    for (Node& node : nodes) node.ways *= shrink;
  }

  void pass_flow(int level) {
    const Window::Level& graph = window_->levels()[level];
    const double* odds = &trace_odds_[graph.first_trace];
    double* uses = &trace_uses_[graph.first_trace];
    std::fill_n(uses, window_->levels()[level + 1].first_trace - graph.first_trace, 0);
    look_ahead_from(level);
    const std::vector<Node>& nodes = levels_[level].nodes;
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      if (nodes[node].flow * nodes[node].ways < tuning.rare_use * tuning.rare_use) continue;
      for (const auto [next, ahead, trace] : graph.arcs_of(node)) {
        const double flow = nodes[node].flow * later_[ahead].factor;
        later_[ahead].nodes[next].flow += flow * odds[trace];
        uses[trace] += flow * later_[ahead].nodes[next].ways;
      }
    }
  }

  const Window* window_;
  const std::vector<Window::Node>* sources_;
  int first_;
  std::vector<Level> levels_;
  std::vector<Later> later_;
  std::vector<double> worths_;  ///< By member, in the grid's unit.
  std::vector<double> odds_;
  std::vector<double> trace_odds_;
  std::vector<double> trace_uses_;  ///< Each over the trace's odds.
};

/// Moves worth between the traces of one placement. `speeds` has one for each.
void even_out(const Cutting::Crossing& crossing, std::vector<Draw>& draws, double temperature,
              double* speeds) {
  thread_local std::vector<double> logs;
  logs.resize(crossing.traces.size());
  double mean = 0;
  for (std::size_t i = 0; const auto [window, member] : crossing.traces)
    mean += logs.at(i++) = std::log(draws[window].use(member) + tuning.rare_use);
  mean /= static_cast<double>(crossing.traces.size());
  if (!std::isfinite(mean)) return;
  double widest = tuning.widest_pull;
  for (std::size_t i = 0; i < crossing.traces.size(); ++i)
    widest = std::max(widest, std::abs(mean - logs.at(i)));
  const double pull = tuning.balance_step * temperature * tuning.widest_pull / widest;
  for (std::size_t i = 0; const auto [window, member] : crossing.traces) {
    speeds[i] = tuning.balance_momentum * speeds[i] + pull * (mean - logs.at(i));
    draws[window].worth(member) += speeds[i++];
  }
}

}  // namespace

Split balanced(const Cutting& cutting, Split start, const Sources& sources, const Meter& meter) {
  const auto worths = cutting.worths(start);
  const double warmth = cutting.grid().is_regular() ? 1 : tuning.rule_warmth;
  const double grains = warmth * static_cast<double>(cutting.grid().unit()) / kGrain;
  std::vector<Draw> draws;
  draws.reserve(worths.size());
  for (std::size_t i = 0; i < worths.size(); ++i)
    draws.emplace_back(cutting.windows()[i], sources[i], worths[i], grains);

  std::vector<double> speeds(cutting.shift_count() + cutting.crossings().size());
  for (int round = 0; round < tuning.balance_rounds && !meter.stopped(); ++round) {
    const double temperature =
        tuning.first_temperature * std::pow(tuning.last_temperature / tuning.first_temperature,
                                            round / (tuning.balance_rounds - 1.0));
    for_each_index(draws.size(), [&](std::size_t i) { draws[i].run(temperature); });
    for (double* speed = speeds.data(); const Cutting::Crossing& crossing : cutting.crossings()) {
      even_out(crossing, draws, temperature, speed);
      speed += crossing.traces.size();
    }
  }

  start.shifts.resize(cutting.shift_count());
  auto shift = start.shifts.begin();
  for (const auto& [traces] : cutting.crossings()) {
    for (const auto [window, member] : std::span(traces).first(traces.size() - 1)) {
      const double moved = draws[window].worth(member) * grains - worths[window][member];
      *shift = std::clamp(*shift + static_cast<int>(std::lround(moved)), -kMostShift, kMostShift);
      ++shift;
    }
  }
  return start;
}

}  // namespace dominomax
