#pragma once

#include <optional>
#include <span>
#include <vector>

#include "common/proof.hpp"
#include "search/bounds/windows/window.hpp"
#include "search/prices/prices.hpp"

namespace dominomax {

/// Worths are counted in this many units of a price, so that their sums fit in 32 bits.
inline constexpr Cost kGrain = 256;
/// No shift is larger, in grains.
inline constexpr int kMostShift = 2 * kScale / kGrain;

/// A grid cut into windows, which lie side by side along the sweep's direction. Each placement's
/// worth is split among its traces, so the windows' best worths add up to a bound.
class Cutting {
 public:
  /// How far the grid reaches across the sweep, in cells.
  static int breadth(const Grid& grid);
  /// The cuts for `count` windows of about as many nodes.
  static Cuts even_cuts(const Grid& grid, int count);
  /// Empty if a window would be too wide for its keys. `grid` and `prices` must outlive it.
  static std::optional<Cutting> of(const Grid& grid, const Prices& prices, Cuts cuts);

  [[nodiscard]] const Cuts& cuts() const { return cuts_; }
  [[nodiscard]] std::vector<Window>& windows() { return windows_; }
  [[nodiscard]] const std::vector<Window>& windows() const { return windows_; }
  [[nodiscard]] std::size_t nodes() const;
  [[nodiscard]] std::size_t weight() const;
  [[nodiscard]] int words() const { return words_; }  ///< Of a key.
  [[nodiscard]] const Grid& grid() const { return *grid_; }

  /// A placement that lies in more than one window.
  struct Crossing {
    struct Trace {
      int window = 0;
      int member = 0;
    };
    std::vector<Trace> traces;
    int anchor = 0;
    std::size_t first_shift = 0;
  };
  /// By their anchors, of which `end` is the first that is left out.
  [[nodiscard]] std::span<const Crossing> crossings_between(int first, int end) const;
  /// A split has one for each trace of a crossing but its last.
  [[nodiscard]] std::size_t shift_count() const { return shift_count_; }

  /// The price that a split counts for a site.
  [[nodiscard]] Cost price(int site, bool early) const {
    return early && site >= grid_->size() / 2 ? 0 : (*prices_)[site];
  }
  /// For each window, the worths of its members. Throws unless the split's shifts fit.
  [[nodiscard]] std::vector<std::vector<std::int32_t>> worths(const Split& split) const;

 private:
  Cutting(const Grid& grid, const Prices& prices, Cuts cuts);

  const Grid* grid_;
  const Prices* prices_;
  Cuts cuts_;
  int words_ = 1;
  std::vector<int> window_of_;  ///< By site.
  std::vector<Window> windows_;
  std::vector<Crossing> crossings_;
  std::size_t shift_count_ = 0;
};

}  // namespace dominomax
