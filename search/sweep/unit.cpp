#include "search/sweep/unit.hpp"

#include <utility>

#include "common/tuning.hpp"

namespace dominomax {

Unit Unit::root(const Course& course, Team& team) {
  const Layer start = Layer::start(course.words(), course.counting());
  Unit unit{Pile(team.member() == 0 ? start : start.without_states())};
  if (team.size() > 1) unit.give_up_trail();
  return unit;
}

Unit Unit::within(const KeyRange& range, const Room& room) const {
  Unit part{pile, {}, pool, printed_from};
  part.pile.change(room, [&](Layer& wave) { wave.keep_within(range); });
  if (!trail.levels.empty()) part.trail = trail.leading_to(part.pile.layer());
  return part;
}

void Unit::record(const Grid& grid) {
  if (pile.is_shelved() || pile.size() > Trail::kMostStates) give_up_trail();
  if (!printed_from && !pile.is_shelved()) trail.record(grid, pile.layer());
}

void Unit::give_up_trail() {
  if (printed_from || pile.without_states().counting()) return;
  printed_from = pile.position();
  trail = {};
}

std::vector<KeyRange> ranges_for(const Pile& pile, std::size_t count, Team& team) {
  if (count < 2) return {KeyRange{}};
  const Layer sample = pile.sample(tuning::kKeysSampled, team.sum(pile.size()), team);
  std::vector<Key> keys;
  keys.reserve(sample.size());
  for (std::size_t i = 0; i < sample.size(); ++i)
    keys.emplace_back(sample.frontier(i).begin(), sample.frontier(i).end());
  return even_ranges(std::move(keys), count);
}

}  // namespace dominomax
