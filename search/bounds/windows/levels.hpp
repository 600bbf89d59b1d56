#pragma once

#include <span>
#include <vector>

#include "search/bitboard.hpp"
#include "search/bounds/windows/band.hpp"
#include "search/kernels.hpp"

namespace dominomax {

using kernels::kKeyWidths;

/// A frontier at a level. Bit i of `key` is the band's site i places after that level's.
template <int Words>
struct Spot {
  int level = 0;
  Bitboard<Words> key{};
  bool is_dead = false;  ///< It must miss a demand. Its level is then the end.
};

/// The choices of a band, in their order. An exclusive site has one *level*, which takes one of the
/// traces that start there, or none. Any other site has a level for each such trace.
///
/// Of a band that repeats it has the first line, and as much more as a frontier there can see.
class Levels {
 public:
  /// The words of a key in so wide a band. Above the last of kKeyWidths, they are too many.
  static int words_for(int width);

  Levels(const Band& band, int words);

  [[nodiscard]] int end() const { return first_levels_.back(); }
  [[nodiscard]] int first_of(int site) const { return first_levels_[site]; }
  [[nodiscard]] int site(int level) const { return levels_[level].site; }
  /// Traces are numbered by level. The last of each stands for taking none.
  [[nodiscard]] int first_trace(int level) const { return levels_[level].first_trace; }
  /// The number of one of those that start at a site.
  [[nodiscard]] int trace_at(int site, int index) const;

  template <int Words>
  [[nodiscard]] Bitboard<Words> trace(int number) const {
    return Bitboard<Words>::load(&traces_[std::size_t{Words} * number]);
  }
  template <int Words>
  [[nodiscard]] Bitboard<Words> exclusive(int site) const {
    return Bitboard<Words>::load(mask(site, kExclusive));
  }

  /// A frontier at a site, moved on to its first choice. A site that no trace can use is worth
  /// nothing, free or not, and calling it covered merges nodes.
  template <int Words>
  [[nodiscard]] Spot<Words> settled(int site, Bitboard<Words> key) const {
    using Sites = Bitboard<Words>;
    const auto pass_covered = [&] {
      if (site < length()) site += key.drop_leading(Sites::load(mask(site, kPassable)));
      return site < length();
    };
    if (!pass_covered()) return {end()};
    Sites closed = Sites::load(mask(site, kOpen)).without(key);
    if (!near_[site].empty()) kernels::drop_fitting(near_[site], key.words.data(), closed.words);
    if (!(closed & Sites::load(mask(site, kNeeded))).none()) return {end(), {}, true};
    key = key | closed;
    return pass_covered() ? Spot<Words>{first_levels_[site], key} : Spot<Words>{end()};
  }

 private:
  using Pattern = std::vector<const Band::Site*>;
  struct Level {
    int site = 0;
    int first_trace = 0;
  };
  /// What lies ahead of each site, as keys.
  enum Mask : std::uint8_t {
    kExclusive,
    kNeeded,
    kPassable,  ///< Once taken, it leaves no choice.
    kOpen,      ///< It is within reach, and only a rival can keep traces off it.
    kMasks
  };

  [[nodiscard]] int length() const { return static_cast<int>(near_.size()); }
  [[nodiscard]] const Word* mask(int site, Mask which) const {
    return &masks_[(std::size_t{kMasks} * site + which) * words_];
  }

  void add_level(int site, std::span<const Band::Trace> traces, bool may_stay_bare);
  void table_masks(const Pattern& sites, int reach);
  template <int Words>
  void table_near(const Pattern& sites, int reach);

  int words_;
  std::vector<int> first_levels_;  ///< Of each site, and the end.
  std::vector<Level> levels_;      ///< The same.
  std::vector<Word> traces_;
  std::vector<Word> masks_;
  /// For each site, the exclusive sites within reach of the traces that start within reach.
  std::vector<std::vector<Word>> near_;
};

}  // namespace dominomax
