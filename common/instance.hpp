#pragma once

#include <numeric>
#include <vector>

namespace dominomax {

/// A row and a column: of a cell, or of a site.
struct Place {
  int row = 0;
  int col = 0;

  friend auto operator<=>(const Place&, const Place&) = default;
};

/// Some placements of an instance, by their numbers.
using Selection = std::vector<int>;

/// All that the search is told of a problem: choose the most placements of which no two share a
/// site. It knows no board, piece or rule. `compile` makes one from those.
///
/// Sites are numbered row by row on a sheet. That says only which orders and windows are worth a
/// try; no bound rests on it.
struct Instance {
  /// It has the sites origin + offset, for each offset of its form.
  struct Placed {
    int origin = 0;
    int form = 0;
  };
  /// The image of each site that is in use, and of each form. It keeps the set of placements.
  struct Motion {
    std::vector<int> sites;
    std::vector<int> forms;
  };

  int width = 1;  ///< Of the sheet.
  int sites = 0;  ///< Not all need be in use.
  /// The rows and columns between two shifts of a form. If it is 2, the sites in use lie like the
  /// dark squares of a chessboard.
  int pitch = 1;

  std::vector<std::vector<int>> forms;  ///< Each has as many offsets, in rising order.
  std::vector<Placed> placements;
  std::vector<Motion> motions;  ///< A group.
  std::vector<int> turned;      ///< For each form, the one that is its half turn, or −1.
  bool slides = false;          ///< Whether its certificates have the sliding rule of dominance.

  [[nodiscard]] Place place(int site) const { return {site / width, site % width}; }
  [[nodiscard]] int site(Place at) const { return at.row * width + at.col; }

  /// Where a placement lies, in shifts of its form.
  [[nodiscard]] Place shift_of(int placement) const {
    const Place at = place(placements[placement].origin);
    return {at.row / pitch, at.col / pitch};
  }

  template <class Visit>
  void for_each_site(int placement, Visit visit) const {
    const auto [origin, form] = placements[placement];
    for (const int offset : forms[form]) visit(origin + offset);
  }

  [[nodiscard]] Selection all() const {
    Selection numbers(placements.size());
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
  }
};

}  // namespace dominomax
