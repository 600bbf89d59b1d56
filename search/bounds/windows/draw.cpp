#include "search/bounds/windows/draw.hpp"

#include <algorithm>
#include <cmath>

#include "common/tuning.hpp"

namespace dominomax {

Draw::Draw(const Window& window, std::span<const Window::Node> sources,
           std::span<const std::int32_t> worths, const Settings& settings)
    : window_(&window),
      first_(std::ranges::min(sources, {}, &Window::Node::level).level),
      end_(std::max(first_, window.level_at(settings.horizon))),
      levels_(end_ + 1),
      factors_(window.longest_arc() + 1),
      trace_odds_(window.traces()),
      trace_uses_(window.traces()) {
  for (std::size_t i = 0; i < worths.size(); ++i) {
    const std::int32_t best = window.worth(window.members()[i].trace)[settings.lane];
    odds_.push_back(std::exp((worths[i] - best) / settings.temperature));
  }
  copy_graph(sources, settings);
}

// A node's *regret* is what the best packing through it lacks of the best from its source.
void Draw::copy_graph(std::span<const Window::Node> sources, const Settings& settings) {
  const auto most = static_cast<std::uint32_t>(tuning.most_regret * settings.temperature);
  std::vector<float> odds_of(most + 1);
  for (std::uint32_t regret = 0; regret <= most; ++regret)
    odds_of[regret] = static_cast<float>(std::exp(-(regret / settings.temperature)));

  // Each node has a mark: first its regret, and then its number in the copy.
  std::vector<std::uint32_t> starts(end_ + 1);
  for (int level = first_; level < end_; ++level)
    starts[level + 1] = starts[level] + window_->size(level);
  std::vector<std::uint32_t> marks(starts.back() + 1, UINT32_MAX);
  const auto mark_of = [&](int level, std::uint32_t node) {
    return level < end_ ? starts[level] + node : starts.back();
  };
  for (const auto [level, node] : sources) marks[sources_.emplace_back(mark_of(level, node))] = 0;

  std::uint32_t count = 0;
  for (int level = first_; level < end_; ++level) {
    levels_[level] = {count, arcs_.size()};
    const LaneWorths* const best = window_->best(level);
    const int first_trace = window_->first_trace(level);
    for (std::uint32_t node = 0; node < starts[level + 1] - starts[level]; ++node) {
      const std::uint32_t regret = marks[starts[level] + node];
      if (regret > most) continue;
      for (const NodeSet::Arc arc : window_->arcs_of(level, node)) {
        if (arc.ahead == 0) continue;
        const std::int64_t loss = std::int64_t{best[node][settings.lane]} -
                                  window_->worth(first_trace + arc.trace)[settings.lane] -
                                  window_->best(level + arc.ahead)[arc.node][settings.lane];
        if (regret + loss > most) continue;
        const std::uint32_t to = mark_of(level + arc.ahead, arc.node);
        marks[to] = std::min(marks[to], static_cast<std::uint32_t>(regret + loss));
        arcs_.push_back({count, to, odds_of[loss],
                         static_cast<std::uint16_t>(std::min<int>(arc.ahead, end_ - level)),
                         arc.trace});
      }
      marks[starts[level] + node] = count++;
    }
  }
  levels_[end_] = {marks.back() = count, arcs_.size()};
  for (Arc& arc : arcs_) arc.to = marks[arc.to];
  for (std::uint32_t& source : sources_) source = marks[source];
  ways_.resize(count + 1, 1);
}

void Draw::raise(int member, double by) { odds_[member] *= std::exp(by); }

void Draw::run() {
  std::ranges::fill(trace_odds_, 0);
  std::ranges::fill(trace_uses_, 0);
  for (std::size_t i = 0; i < odds_.size(); ++i)
    trace_odds_[window_->members()[i].trace] += odds_[i];
  for (int level = end_ - 1; level >= first_; --level) sum_ways(level);
  flows_.assign(ways_.size(), 0);
  for (const std::uint32_t source : sources_)
    flows_[source] += 1 / (ways_[source] * static_cast<double>(sources_.size()));
  for (int level = first_; level < end_; ++level) pass_flow(level);
}

void Draw::look_ahead_from(int level) {
  factors_[0] = 1;
  for (int ahead = 1; ahead < std::ssize(factors_) && level + ahead <= end_; ++ahead)
    factors_[ahead] = factors_[ahead - 1] * levels_[level + ahead - 1].shrink;
}

void Draw::sum_ways(int level) {
  const Level& next = levels_[level + 1];
  Level& here = levels_[level];
  trace_odds_[window_->first_trace(level + 1) - 1] = 1;
  const double* odds = &trace_odds_[window_->first_trace(level)];
  here.shrink = 1;
  look_ahead_from(level);
  const auto own = std::span(ways_).first(next.first_node).subspan(here.first_node);
  std::ranges::fill(own, 0);
  for (const Arc& arc : std::span(arcs_).first(next.first_arc).subspan(here.first_arc))
    ways_[arc.from] += arc.odds * odds[arc.trace] * factors_[arc.ahead] * ways_[arc.to];
  const double most = own.empty() ? 0 : std::ranges::max(own);
  here.shrink = most > 0 ? 1 / most : 1;
  for (double& ways : own) ways *= here.shrink;
}

void Draw::pass_flow(int level) {
  const int first_trace = window_->first_trace(level);
  const double* odds = &trace_odds_[first_trace];
  double* uses = &trace_uses_[first_trace];
  look_ahead_from(level);
  for (const Arc& arc :
       std::span(arcs_).first(levels_[level + 1].first_arc).subspan(levels_[level].first_arc)) {
    const double flow = flows_[arc.from] * arc.odds * factors_[arc.ahead];
    flows_[arc.to] += flow * odds[arc.trace];
    uses[arc.trace] += flow * ways_[arc.to];
  }
}

}  // namespace dominomax
