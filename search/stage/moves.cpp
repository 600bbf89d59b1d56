#include "search/stage/moves.hpp"

#include <algorithm>

namespace dominomax {
namespace {

/// A depth-first search among the placements that stay within the second frontier.
template <int Words>
class Retracing {
 public:
  using Sites = Bitboard<Words>;

  Retracing(const SweepSetup& setup, int position, int end, const Sites& goal)
      : setup_(&setup),
        grid_(&setup.grid()),
        position_(position),
        length_(end - position),
        goal_(goal) {
    for (const Anchored each : grid_->between(position, end)) {
      bool stays = true;
      grid_->for_each_site(
          each, [&](int site) { stays = stays && (site < end || goal.has(site - end)); });
      if (stays) options_.push_back(each);
    }
  }

  std::vector<std::vector<Anchored>> ways_from(const Sites& start, Cost waste) {
    go_on(start, 0, 0, waste);
    return std::move(ways_);
  }

 private:
  /// Takes or leaves the option `next`. The sites before `bit` have been charged.
  void go_on(const Sites& taken, std::size_t next, int bit, Cost left) {
    for (; bit < (next == options_.size() ? length_ : options_[next].anchor - position_); ++bit) {
      if (taken.has(bit)) continue;
      if (is_needed(grid_->demand(position_ + bit))) return;
      left -= setup_->prices()[position_ + bit];
    }
    if (left < 0) return;
    if (next == options_.size()) return finish(taken >> length_, left);

    Sites more = taken;
    Cost rest = left - setup_->prices().excess(*grid_, options_[next]);
    grid_->for_each_site(options_[next], [&](int site) {
      if (taken.has(site - position_))
        rest = is_exclusive(grid_->demand(site)) ? -1 : rest + setup_->prices()[site];
      more.set(site - position_);
    });
    moves_.push_back(options_[next]);
    if (rest >= 0) go_on(more, next + 1, bit, rest);
    moves_.pop_back();
    go_on(taken, next + 1, bit, left);
  }

  /// What the goal has beyond the placements, the closing rule must have taken.
  void finish(const Sites& covered, Cost left) {
    const int end = position_ + length_;
    const auto covers = [&](int site) {
      return site - end < grid_->span() && covered.has(site - end);
    };
    bool leads_there = covered.without(goal_).none();
    goal_.without(covered).for_each_bit([&](int bit) {
      left -= setup_->prices()[end + bit];
      leads_there = leads_there && left >= 0 && grid_->demand(end + bit) == Demand::kAtMostOnce &&
                    setup_->closes(end + bit, end, covers);
    });
    if (leads_there && left == 0) ways_.push_back(moves_);
  }

  const SweepSetup* setup_;
  const Grid* grid_;
  int position_;
  int length_;
  Sites goal_;
  std::vector<Anchored> options_;
  std::vector<Anchored> moves_;
  std::vector<std::vector<Anchored>> ways_;
};

}  // namespace

std::vector<std::vector<Anchored>> ways_between(const SweepSetup& setup, const Layer& from,
                                                std::size_t source, const Layer& to,
                                                std::size_t target) {
  return with_width(setup.words(), [&](auto words) {
    using Sites = Bitboard<words()>;
    return Retracing<words()>(setup, from.position, to.position, Sites::load(to.state(target)))
        .ways_from(Sites::load(from.state(source)), to.waste(target) - from.waste(source));
  });
}

}  // namespace dominomax
