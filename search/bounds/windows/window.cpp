#include "search/bounds/windows/window.hpp"

#include <algorithm>
#include <utility>

#include "common/tuning.hpp"
#include "search/parallel.hpp"

namespace dominomax {
namespace {

/// Of a node's bytes, and of the ticks to make it, its worths have one part in so many.
constexpr std::size_t kPartsOfNode = 4;

constexpr LaneWorths all_lanes(std::int32_t worth) {
  LaneWorths worths{};
  worths.fill(worth);
  return worths;
}

}  // namespace

Window::Window(Band band, int words)
    : words_(words),
      levels_(band, words),
      end_(band.repeats() ? static_cast<int>(band.positions.size()) : levels_.end()),
      period_(band.repeats() ? static_cast<int>(band.pattern.size()) : end_),
      common_(period_),
      added_(end_),
      best_(end_),
      past_end_(1) {
  sites_ = std::move(band.positions);
  worths_.resize(first_trace(end_), all_lanes(kNever));
  for (int level = 0; level < end_; ++level) {
    phases_.push_back(level % period_);
    worths_[first_trace(level + 1) - 1] = {};
  }
  for (const auto [placement, site, trace] : band.members) {
    members_.push_back(
        {placement, repeats() ? first_trace(site) + trace : levels_.trace_at(site, trace)});
  }
}

int Window::first_trace(int level) const {
  if (!repeats()) return levels_.first_trace(level);
  return level / period_ * levels_.first_trace(period_) + levels_.first_trace(level % period_);
}

std::size_t Window::nodes() const {
  return (repeats() ? common_nodes_ * end_ / period_ : common_nodes_) + added_nodes_;
}

std::size_t Window::weight() const {
  return ((kPartsOfNode - 1) * (common_nodes_ + added_nodes_) + nodes()) / kPartsOfNode;
}

int Window::site_at(int position) const {
  return static_cast<int>(std::ranges::lower_bound(sites_, position) - sites_.begin());
}

/// Gives the new nodes of a level their arcs. In separate loops, a wrong guess at one lookup does
/// not make the processor throw away its work on the next spot.
template <int Words, class Number>
void Window::branch(int level, NodeSet& nodes, const Number& number, const Meter& meter) {
  using Sites = Bitboard<Words>;
  const int phase = phases_[level];
  const int site = levels_.site(phase);
  const int first_trace = levels_.first_trace(phase);
  const int count = levels_.first_trace(phase + 1) - first_trace;
  const bool leaves_site = levels_.site(phase + 1) > site;
  const Sites exclusive = levels_.exclusive<Words>(site);
  const std::uint32_t first_node = nodes.branched();
  const std::uint32_t end_node = nodes.size();

  // Step 1. List the moves. Each arc knows its own node for now.
  Buffer<Sites> keys(std::size_t{end_node - first_node} * count);
  Buffer<NodeSet::Arc> moves(keys.size());
  std::size_t made = 0;
  for (std::uint32_t node = first_node; node < end_node; ++node) {
    const Sites key = nodes.key<Words>(node);
    for (int i = 0; i < count; ++i) {
      const Sites trace = levels_.trace<Words>(first_trace + i);
      keys[made] = key | trace;
      moves[made] = {node, static_cast<std::uint16_t>(i), 1, 0};
      made += static_cast<int>((key & trace & exclusive).none()) &
              static_cast<int>(!leaves_site || keys[made].has(0));
    }
  }

  // Step 2. Find where each leads.
  for_each_run(leaves_site ? made : 0, tuning.grain, [&](std::size_t first, std::size_t end) {
    for (std::size_t i = first; i < end; ++i) {
      const Spot<Words> next = levels_.settled(site + 1, keys[i] >> 1);
      keys[i] = next.key;
      moves[i].ahead = next.is_dead ? 0 : next.level - phase;
    }
  });

  // Step 3. Number those nodes. One that leads nowhere gets an arc that says so.
  constexpr std::size_t kLookAhead = 8;
  Buffer<NodeSet::Arc> arcs;
  arcs.reserve(made + end_node - first_node);
  for (std::size_t node = first_node, i = 0; node < end_node; ++node) {
    const std::size_t before = arcs.size();
    for (; i < made && moves[i].node == node; ++i) {
      if (const std::size_t soon = i + kLookAhead; soon < made && level + moves[soon].ahead < end_)
        common(level + moves[soon].ahead).prefetch(keys[soon]);
      if (moves[i].ahead == 0) continue;
      arcs.emplace_back() = moves[i];
      arcs.back().node = number(Spot<Words>{level + moves[i].ahead, keys[i]});
      longest_arc_ = std::max<int>(longest_arc_, moves[i].ahead);
    }
    if (arcs.size() == before) arcs.emplace_back() = {};
    arcs.back().is_last = 1;
  }
  nodes.add_arcs(arcs);
  meter.spend(tuning.ticks_for_arc * static_cast<Ticks>(made));
}

template <int Words>
bool Window::build_as(std::size_t most_weight, const Meter& meter) {
  const auto number = [&](const Spot<Words>& spot) -> std::uint32_t {
    if (spot.level >= end_ && !repeats()) return 0;
    NodeSet& nodes = common_[spot.level < end_ ? phases_[spot.level] : spot.level % period_];
    const std::uint32_t before = nodes.size();
    const std::uint32_t node = nodes.insert(spot.key);
    common_nodes_ += nodes.size() - before;
    return node;
  };
  number(levels_.settled<Words>(0, {}));

  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (int level = 0; level < period_; ++level) {
      NodeSet& nodes = common_[level];
      if (nodes.branched() == nodes.size()) continue;
      // The next level mostly gets about as many nodes as this one.
      if (level + 1 < period_) common_[level + 1].expect<Words>(nodes.size());
      branch<Words>(level, nodes, number, meter);
      has_grown = true;
      // The first levels seldom have twice their share of the nodes, so a hopeless case ends early.
      const double share = repeats() ? 1 : std::min(1.0, 2.0 * (level + 1) / end_);
      if (static_cast<double>(weight()) > share * static_cast<double>(most_weight) ||
          meter.stopped())
        return false;
    }
  }
  return true;
}

bool Window::build(std::size_t most_weight, const Meter& meter) {
  const bool is_built = with_width<kKeyWidths>(
      words_, [&](auto words) { return build_as<words()>(most_weight, meter); });
  if (!is_built) {
    common_.assign(period_, {});
    common_nodes_ = 0;
  }
  for (const NodeSet& nodes : common_) {
    if (repeats() && nodes.size() > past_end_.size()) past_end_.resize(nodes.size());
  }
  return is_built;
}

template <int Words>
bool Window::add(std::span<const Spot<Words>> spots, const Meter& meter) {
  if (repeats() && common_nodes_ == 0 && !build(SIZE_MAX, meter)) return false;
  const auto number = [&](const Spot<Words>& spot) -> std::uint32_t {
    if (const std::uint32_t node = find(spot); node != NodeSet::kAbsent) return node;
    ++added_nodes_;
    return common(spot.level).size() + added_[spot.level].insert(spot.key);
  };

  int first = end_;
  for (const Spot<Words>& spot : spots) {
    number(spot);
    first = std::min(first, spot.level);
  }
  for (int level = first; level < end_; ++level) {
    if (added_[level].branched() == added_[level].size()) continue;
    branch<Words>(level, added_[level], number, meter);
    if (!meter.stopped()) continue;
    forget();
    return false;
  }
  return true;
}

template bool Window::add(std::span<const Spot<1>>, const Meter&);
template bool Window::add(std::span<const Spot<2>>, const Meter&);
template bool Window::add(std::span<const Spot<4>>, const Meter&);
template bool Window::add(std::span<const Spot<8>>, const Meter&);

// Common nodes never lead to added ones.
void Window::forget() {
  for (int level = 0; level < end_; ++level) {
    added_[level] = {};
    best_[level].resize(std::min<std::size_t>(best_[level].size(), size(level)));
  }
  added_nodes_ = 0;
}

void Window::set_worths(int lane, std::span<const std::int32_t> worths) {
  for (const Member& member : members_) worths_[member.trace][lane] = kNever;
  for (std::size_t i = 0; i < members_.size(); ++i) {
    std::int32_t& worth = worths_[members_[i].trace][lane];
    worth = std::max(worth, worths[i]);
  }
  for (Buffer<LaneWorths>& best : best_) best.clear();
}

bool Window::solve_from(int site, const Meter& meter) {
  static constexpr LaneWorths kNowhere = all_lanes(kNever);
  std::vector<const LaneWorths*> rests(longest_arc_ + 1, &kNowhere);
  for (Buffer<LaneWorths>& passed : std::span(best_).first(first_level(site))) {
    if (passed.empty()) passed.shrink_to_fit();
  }

  std::size_t arcs = 0;
  for (int level = end_ - 1; level >= first_level(site); --level) {
    Buffer<LaneWorths>& here = best_[level];
    const std::size_t solved = here.size();
    if (solved == size(level)) continue;
    if (meter.stopped()) return false;
    if (size(level) > here.capacity()) here.reserve(size(level) + size(level) / 8);
    here.resize(size(level));
    for (int ahead = 1; ahead <= longest_arc_; ++ahead) rests[ahead] = best(level + ahead);

    const auto solve = [&](const NodeSet& nodes, std::size_t offset) {
      const std::size_t done = std::clamp(solved, offset, offset + nodes.size()) - offset;
      arcs += nodes.arcs(done, nodes.size()).size();
      for_each_run(nodes.size() - done, tuning.grain, [&](std::size_t first, std::size_t end) {
        kernels::solve_arcs(nodes.arcs(done + first, done + end), &worths_[first_trace(level)],
                            rests.data(), &here[offset + done + first]);
      });
    };
    solve(common(level), 0);
    solve(added_[level], common(level).size());
  }
  meter.spend(tuning.ticks_to_solve_arc * static_cast<Ticks>(arcs));
  return true;
}

}  // namespace dominomax
