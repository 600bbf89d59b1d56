#pragma once

#include <optional>
#include <vector>

#include "search/sweep/pile.hpp"
#include "search/sweep/repricer.hpp"
#include "search/sweep/trail.hpp"

namespace dominomax {

/// A set of row prefixes: the states of one layer that lie in one key range. In a team, each
/// member holds a share of the states, and the whole pool.
struct Unit {
  Pile pile;
  Trail trail{};
  Pool pool{};
  std::optional<int> printed_from{};  ///< Where a search gave up its trail, if it has.

  static Unit root(const Course& course, Team& team = Team::solo());
  /// Its states in one range, with a trail of their own.
  [[nodiscard]] Unit within(const KeyRange& range, const Room& room = {}) const;

  /// Call it after every stage. It keeps the trail for as long as one rank's memory holds the
  /// layer.
  void record(const Grid& grid);
  void give_up_trail();
};

/// Up to `count` ranges that share the team's states about evenly, the same on every member.
std::vector<KeyRange> ranges_for(const Pile& pile, std::size_t count, Team& team = Team::solo());

}  // namespace dominomax
