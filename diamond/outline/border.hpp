#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/proof.hpp"
#include "diamond/outline/tiles.hpp"

namespace dominomax::outline {

/// A letter names a line of the grid by its kind, row or column, and by its residue: its number
/// mod 3. The three row letters come first.
using Letter = char;
using Letters = std::string;
inline constexpr int kResidues = 3;
inline constexpr int kLetters = 2 * kResidues;

constexpr Letter row_letter(int line) { return static_cast<Letter>(line % kResidues); }
constexpr Letter col_letter(int line) { return static_cast<Letter>(kResidues + line % kResidues); }
constexpr bool is_row(Letter letter) { return letter < kResidues; }
constexpr int residue_of(Letter letter) { return letter % kResidues; }
/// The first of the letters that cross this one.
constexpr Letter first_across(Letter letter) {
  return is_row(letter) ? col_letter(0) : row_letter(0);
}

/// The area of the rectangle of four lines, in clockwise order, mod 3.
constexpr int quadrilateral_cost(Letter a, Letter b, Letter c, Letter d) {
  const int area = is_row(a) ? (c - a) * (b - d) : (c - a) * (d - b);
  // No area is below −4, and one remainder is much faster than two in the loop of the spans.
  return static_cast<int>(static_cast<unsigned>(area + 2 * kResidues) % kResidues);
}

/// One unit of the border. Point (r, c) is the square between lines r and r + 1, c and c + 1.
struct Edge {
  Place from;
  Place step;

  [[nodiscard]] Place to() const { return {from.row + step.row, from.col + step.col}; }
  [[nodiscard]] Letter letter() const {
    return step.row == 0 ? row_letter(from.row) : col_letter(from.col);
  }
  /// The points to its left and to its right.
  [[nodiscard]] Place outer() const { return beside(1); }
  [[nodiscard]] Place inner() const { return beside(-1); }

 private:
  [[nodiscard]] Place beside(int side) const {
    return {from.row + (step.row - side * step.col - 1) / 2,
            from.col + (step.col + side * step.row - 1) / 2};
  }
};

/// The simple closed curve between a region's rim and its core, clockwise.
class Border {
 public:
  /// Empty if the rim leaves no core.
  static std::optional<Border> of(const Tiles& tiles, Rim rim);

  /// The points that lie deeper than the rim, but which a neck cuts off from the core.
  static int stranded_points(const Tiles& tiles, Rim rim);

  [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }
  [[nodiscard]] const Board& core() const { return core_; }

  /// What an edge adds to the word, if `tile` covers its outer point. Where the border enters a
  /// brick, that is the way round the brick to where it leaves. Further in, it is nothing.
  [[nodiscard]] Letters letters(int edge, const Tile& tile) const;

 private:
  Board core_;
  std::vector<Edge> edges_;
};

}  // namespace dominomax::outline
