#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/bounds/windows/band.hpp"
#include "search/bounds/windows/levels.hpp"
#include "search/bounds/windows/node_set.hpp"
#include "search/buffer.hpp"
#include "search/meter.hpp"

namespace dominomax {

using kernels::kWindowLanes;
using kernels::LaneWorths;

/// A band of a grid's sites, solved exactly and on its own. Each trace has a worth. The window
/// knows, for any frontier, the most that traces can be worth which meet the demands of the sites
/// ahead.
///
/// It is a graph with a node for each frontier that has come up. The *common* nodes are those that
/// the band's start leads to. Where the band repeats, its lines share their keys and arcs, and a
/// trace that a line lacks is worth kNever. Layers *add* the nodes that they need beside those.
class Window {
 public:
  struct Node {
    int level = 0;
    std::uint32_t index = 0;
  };
  struct Member {
    int placement = 0;  ///< Its index among the grid's.
    int trace = 0;
  };

  /// About the best of a frontier from which the demands cannot be met.
  static constexpr std::int32_t kNever = kernels::kNever;

  /// Its frontiers must fit in `words`.
  Window(Band band, int words);

  [[nodiscard]] const std::vector<int>& sites() const { return sites_; }
  [[nodiscard]] const std::vector<Member>& members() const { return members_; }
  [[nodiscard]] std::size_t traces() const { return worths_.size(); }
  [[nodiscard]] std::size_t nodes() const;
  /// The nodes, of which one that shares its arcs counts for less.
  [[nodiscard]] std::size_t weight() const;
  [[nodiscard]] int longest_arc() const { return longest_arc_; }
  /// The index of its first site from `position` on.
  [[nodiscard]] int site_at(int position) const;
  /// The first level of that site.
  [[nodiscard]] int level_at(int position) const { return first_level(site_at(position)); }

  // These three are of a level before the end. Its common nodes come first.
  [[nodiscard]] int first_trace(int level) const;
  [[nodiscard]] std::uint32_t size(int level) const {
    return common(level).size() + added_[level].size();
  }
  [[nodiscard]] std::span<const NodeSet::Arc> arcs_of(int level, std::uint32_t node) const {
    const std::uint32_t shared = common(level).size();
    return node < shared ? common(level).arcs(node, node + 1)
                         : added_[level].arcs(node - shared, node - shared + 1);
  }

  [[nodiscard]] const LaneWorths& worth(int trace) const { return worths_[trace]; }
  /// By node.
  [[nodiscard]] const LaneWorths* best(int level) const {
    return level < end_ ? best_[level].data() : past_end_.data();
  }

  template <int Words>
  [[nodiscard]] Spot<Words> settled(int site, const Bitboard<Words>& key) const {
    const int phase = repeats() ? site % period_ : site;
    Spot<Words> spot = levels_.settled(phase, key);
    spot.level = std::min(spot.level + site - phase, end_);
    return spot;
  }
  /// The index of a settled spot in its level, or NodeSet::kAbsent.
  template <int Words>
  [[nodiscard]] std::uint32_t find(const Spot<Words>& spot) const {
    if (spot.level >= end_) return 0;
    const NodeSet& shared = common(spot.level);
    if (const std::uint32_t node = shared.find(spot.key); node != NodeSet::kAbsent) return node;
    const std::uint32_t node = added_[spot.level].find(spot.key);
    return node == NodeSet::kAbsent ? node : shared.size() + node;
  }

  /// Makes the common nodes. If it is stopped, or passes `most_weight`, it makes none and returns
  /// false.
  bool build(std::size_t most_weight, const Meter& meter);
  /// Adds settled spots, and all that they lead to. If it is stopped, it forgets and returns false.
  template <int Words>
  bool add(std::span<const Spot<Words>> spots, const Meter& meter);
  /// Drops the nodes that were added.
  void forget();

  /// One worth for each member.
  void set_worths(int lane, std::span<const std::int32_t> worths);
  /// Brings `best` up to date from a site on. False if it was stopped.
  bool solve_from(int site, const Meter& meter);

 private:
  [[nodiscard]] bool repeats() const { return period_ < end_; }
  [[nodiscard]] int first_level(int site) const {
    return repeats() ? site : levels_.first_of(site);
  }
  [[nodiscard]] const NodeSet& common(int level) const { return common_[phases_[level]]; }

  template <int Words>
  bool build_as(std::size_t most_weight, const Meter& meter);
  template <int Words, class Number>
  void branch(int level, NodeSet& nodes, const Number& number, const Meter& meter);

  std::vector<int> sites_;
  int words_;
  Levels levels_;
  int end_;                  ///< The number of levels.
  int period_;               ///< Those of a line, or all.
  std::vector<int> phases_;  ///< Each level's number within its line.
  std::vector<Member> members_;
  std::vector<LaneWorths> worths_;

  std::vector<NodeSet> common_;  ///< By phase.
  std::vector<NodeSet> added_;
  std::vector<Buffer<LaneWorths>> best_;
  std::vector<LaneWorths> past_end_;  ///< Zero, for any node.
  std::size_t common_nodes_ = 0;      ///< Of one period.
  std::size_t added_nodes_ = 0;
  int longest_arc_ = 1;
};

}  // namespace dominomax
