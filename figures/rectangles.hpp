#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "figures/finding.hpp"
#include "figures/picture.hpp"

namespace dominomax {

/// Findings that are all rectangles under one model, by their rows and columns. The findings must
/// outlive it.
struct Rectangles {
  std::vector<int> rows;  ///< Both rising.
  std::vector<int> cols;
  std::map<Place, const Finding*> findings;

  /// Empty unless there are several, and no other board.
  static std::optional<Rectangles> of(std::span<const Finding> all);

  [[nodiscard]] bool is_grid() const { return rows.size() > 1 && cols.size() > 1; }
  [[nodiscard]] const Finding* at(int row, int col) const;
  /// Their optima, under a line with the numbers of columns, and each after its number of rows.
  [[nodiscard]] std::vector<std::vector<std::string>> lines() const;
  /// The sizes, from the least on, by antidiagonals with the rows rising. One row or one column
  /// goes straight on. It ends with the first that has no finding.
  [[nodiscard]] std::vector<Place> in_sequence() const;
  /// Each shows its optimum, and is shaded by that for each cell.
  [[nodiscard]] Picture heat_map() const;
};

/// A run solves a rectangle and its transpose once. This adds the other, where its row and its
/// column are in the table.
void add_transposes(std::vector<Finding>& findings);

}  // namespace dominomax
