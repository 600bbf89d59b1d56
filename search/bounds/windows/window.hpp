#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "search/bitboard.hpp"
#include "search/grid.hpp"
#include "search/meter.hpp"

namespace dominomax {

/// A window is solved under this many sets of worths at once.
inline constexpr int kWindowLanes = 8;
using LaneWorths = std::array<std::int32_t, kWindowLanes>;

/// A band of a grid's sites, solved exactly and on its own. A placement's *trace* is its sites in
/// the band, and has a worth. The window knows, for any frontier, the most that disjoint traces on
/// the free sites can be worth.
///
/// It is a graph with a node for each frontier that has come up, and an arc for each way to decide
/// that frontier's first free site.
class Window {
 public:
  /// A frontier at the window's site number `level`. Bit i of `key` is the site i levels later.
  struct Spot {
    int level = 0;
    Word key = 0;
  };
  struct Arc {
    std::uint32_t node;  ///< Its index in the level `ahead` after this one.
    std::uint16_t ahead;
    std::uint16_t trace;  ///< Among those of this level. The last is the bare site.
  };
  /// The nodes at one site.
  struct Level {
    int first_trace = 0;
    std::vector<Word> keys;
    std::vector<std::uint32_t> first_arcs{0};  ///< For each node, and then their end.
    std::vector<Arc> arcs;
    std::vector<LaneWorths> best;

    [[nodiscard]] std::span<const Arc> arcs_of(std::size_t node) const {
      return {arcs.data() + first_arcs[node], arcs.data() + first_arcs[node + 1]};
    }
  };
  struct Member {
    int placement = 0;  ///< Its index among all.
    int trace = 0;      ///< Placements that differ only outside the window have the same.
  };

  /// Whether a frontier of the grid has few enough of these sites for a key.
  static bool fits(const Grid& grid, std::span<const int> sites);

  /// `sites` must rise, and fit. All worths start at zero.
  Window(const Grid& grid, std::span<const Anchored> placements, std::vector<int> sites);

  [[nodiscard]] const std::vector<int>& sites() const { return sites_; }
  [[nodiscard]] const std::vector<Member>& members() const { return members_; }
  /// One for each site, and a last one with one node and no arcs.
  [[nodiscard]] const std::vector<Level>& levels() const { return levels_; }
  [[nodiscard]] std::size_t traces() const { return traces_.size(); }
  [[nodiscard]] std::size_t nodes() const { return nodes_; }
  [[nodiscard]] int longest_arc() const { return longest_arc_; }
  /// The level of its first site from `position` on.
  [[nodiscard]] int level_at(int position) const;

  /// The same frontier at its first free site, with the sites that no trace can use taken away.
  [[nodiscard]] Spot settled(Spot spot) const;
  /// The index of a settled spot in its level, or kAbsent.
  [[nodiscard]] std::uint32_t find(Spot spot) const;
  static constexpr std::uint32_t kAbsent = UINT32_MAX;

  /// Adds settled spots, and all that they lead to. If it is stopped, or passes `most_nodes`, it
  /// adds nothing and returns false.
  bool add(std::span<const Spot> spots, std::size_t most_nodes, const Meter& meter);
  /// Marks the nodes that `forget` keeps.
  void remember();
  void forget() { cut_back(remembered_); }

  /// One worth for each member.
  void set_worths(int lane, std::span<const std::int32_t> worths);
  /// Brings `best` up to date from `level` on. Returns for how many arcs that was.
  std::size_t solve_from(int level);

 private:
  using Sizes = std::vector<std::size_t>;

  [[nodiscard]] int length() const { return static_cast<int>(sites_.size()); }
  [[nodiscard]] Sizes sizes() const;
  [[nodiscard]] std::size_t slot_of(Spot spot) const;
  std::uint32_t insert(Spot spot);
  void index(int level);
  void branch(int level);
  void cut_back(const Sizes& sizes);

  std::vector<int> sites_;
  std::vector<Member> members_;
  std::vector<Word> traces_;  ///< By level, each as a key. Each level ends with its bare site.
  std::vector<LaneWorths> worths_;
  Word reach_ = 0;                       ///< The bits that a trace can leave in a key.
  std::vector<std::vector<Word>> near_;  ///< For each level, the traces that start within reach.
  std::vector<Level> levels_;
  std::vector<std::vector<std::uint32_t>> tables_;  ///< For each level, its nodes by hash.
  Sizes remembered_;
  std::size_t nodes_ = 0;
  int longest_arc_ = 1;
};

}  // namespace dominomax
