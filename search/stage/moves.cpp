#include "search/stage/moves.hpp"

#include <algorithm>

namespace dominomax {
namespace {

/// A depth-first search among the placements that stay within the second frontier.
template <int Words>
class Retracing {
 public:
  using Sites = Bitboard<Words>;

  Retracing(const SweepSetup& setup, int position, int end, const Sites& goal, std::size_t most)
      : setup_(&setup),
        grid_(&setup.grid()),
        position_(position),
        length_(end - position),
        goal_(goal),
        most_(most) {
    for (int bit = 0; bit < length_ + grid_->span(); ++bit) {
      const Demand demand = grid_->demand(position + bit);
      const bool is_there = bit < length_ || goal.has(bit - length_);
      if (is_there) allowed_.set(bit);
      if (is_exclusive(demand)) exclusive_.set(bit);
      if (is_there && is_needed(demand)) needed_.set(bit);
    }
    for (const Anchored each : grid_->between(position, end)) {
      Sites sites{};
      grid_->for_each_site(each, [&](int site) { sites.set(site - position); });
      if (sites.without(allowed_).none())
        options_.push_back({each, sites, sites, setup.prices().excess(*grid_, each)});
    }
    for (std::size_t i = options_.size(); i-- > 1;)
      options_[i - 1].with_later = options_[i - 1].sites | options_[i].with_later;
  }

  std::vector<std::vector<Anchored>> ways_from(const Sites& start, Cost waste) {
    go_on(start, 0, 0, waste);
    return std::move(ways_);
  }

 private:
  struct Option {
    Anchored placement;
    Sites sites;
    Sites with_later;
    Cost excess = 0;
  };

  /// Takes or leaves the option `next`. The sites before `bit` have been charged.
  void go_on(const Sites& taken, std::size_t next, int bit, Cost left) {
    const bool is_last = next == options_.size();
    if (!needed_.without(is_last ? taken : taken | options_[next].with_later).none()) return;
    for (; bit < (is_last ? length_ : options_[next].placement.anchor - position_); ++bit)
      left -= taken.has(bit) ? 0 : setup_->prices()[position_ + bit];
    if (left < 0 || ways_.size() == most_) return;
    if (is_last) return finish(taken >> length_, left);
    const Option& option = options_[next];
    if ((taken & option.sites & exclusive_).none()) {
      Cost rest = left - option.excess;
      (taken & option.sites).for_each_bit([&](int again) {
        rest += setup_->prices()[position_ + again];
      });
      moves_.push_back(option.placement);
      go_on(taken | option.sites, next + 1, bit, rest);
      moves_.pop_back();
    }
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
  std::size_t most_;
  Sites allowed_{};
  Sites exclusive_{};
  Sites needed_{};
  std::vector<Option> options_;
  std::vector<Anchored> moves_;
  std::vector<std::vector<Anchored>> ways_;
};

}  // namespace

std::vector<std::vector<Anchored>> ways_between(const SweepSetup& setup, const Layer& from,
                                                std::size_t source, const Layer& to,
                                                std::size_t target, std::size_t most) {
  return with_width(setup.words(), [&](auto words) {
    using Sites = Bitboard<words()>;
    return Retracing<words()>(setup, from.position, to.position, Sites::load(to.state(target)),
                              most)
        .ways_from(Sites::load(from.state(source)), to.waste(target) - from.waste(source));
  });
}

}  // namespace dominomax
