#include "search/stage/moves.hpp"

#include <algorithm>

namespace dominomax {
namespace {

using Sites = Bitboard<kWidths.back()>;

Sites frontier_of(const Layer& layer, std::size_t state) {
  Sites sites{};
  std::ranges::copy(layer.frontier(state), sites.words.begin());
  return sites;
}

/// A depth-first search among the placements that stay within the second frontier.
struct Retracing {
  const SweepSetup* setup;
  int position;
  int length;
  Sites goal;
  std::vector<Anchored> moves{};
  std::vector<std::vector<Anchored>> ways{};

  void go_on(const Sites& taken, int bit, Cost left) {
    const Grid& grid = setup->grid();
    while (bit < length && (taken.has(bit) || !grid.is_site(position + bit))) ++bit;
    if (left < 0) return;
    if (bit == length) return finish(taken >> length, left);

    for (int form = 0; form < grid.forms(); ++form) {
      const Anchored placement{position + bit, form};
      const auto fits = [&](int offset) {
        return !taken.has(bit + offset) &&
               (bit + offset < length || goal.has(bit + offset - length));
      };
      if (!grid.usable(placement) || !std::ranges::all_of(grid.offsets(form), fits)) continue;
      Sites more = taken;
      for (const int offset : grid.offsets(form)) more.set(bit + offset);
      moves.push_back(placement);
      go_on(more, bit + 1, left - setup->prices().excess(grid, placement));
      moves.pop_back();
    }
    go_on(taken, bit + 1, left - setup->prices()[position + bit]);
  }

  /// What the goal has beyond the placements, the closing rule must have taken.
  void finish(const Sites& covered, Cost left) {
    const int end = position + length;
    const auto covers = [&](int site) { return site - end < kMaxSpan && covered.has(site - end); };
    bool leads_there = covered.without(goal).none();
    goal.without(covered).for_each_bit([&](int bit) {
      left -= setup->prices()[end + bit];
      leads_there = leads_there && left >= 0 && setup->closes(end + bit, end, covers);
    });
    if (leads_there && left == 0) ways.push_back(moves);
  }
};

}  // namespace

std::vector<std::vector<Anchored>> ways_between(const SweepSetup& setup, const Layer& from,
                                                std::size_t source, const Layer& to,
                                                std::size_t target) {
  Retracing search{&setup, from.position, to.position - from.position, frontier_of(to, target)};
  search.go_on(frontier_of(from, source), 0, to.waste(target) - from.waste(source));
  return std::move(search.ways);
}

}  // namespace dominomax
