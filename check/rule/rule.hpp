#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "check/geometry/instance.hpp"

namespace check {

/// A motion of the lattice: the images of (1, 0) and of (0, 1), and a shift.
struct Affine {
  Cell down{1, 0};
  Cell right{0, 1};
  Cell shift{0, 0};

  [[nodiscard]] Cell operator()(Cell cell) const {
    return {down.first * cell.first + right.first * cell.second + shift.first,
            down.second * cell.first + right.second * cell.second + shift.second};
  }
  [[nodiscard]] Cells operator()(const Cells& cells) const {
    Cells image;
    for (const Cell& cell : cells) image.insert((*this)(cell));
    return image;
  }
  auto operator<=>(const Affine&) const = default;
};

inline Cell plus(Cell a, Cell b) { return {a.first + b.first, a.second + b.second}; }
inline Cell minus(Cell a, Cell b) { return {a.first - b.first, a.second - b.second}; }
inline Cells shifted(const Cells& cells, Cell by) { return Affine{.shift = by}(cells); }
/// The first corner of the box round some cells, and the last. There must be one.
Cell corner_of(const Cells& cells);
Cell far_corner_of(const Cells& cells);
Cells cells_from(const Json& json);

/// A result's rule on its board, in the words of docs/rules.md.
struct Rule {
  /// A piece on the board, by its cells there and its number in a rule file.
  using Piece = std::pair<Cells, int>;
  struct Form {
    Cells cells;
    int number = 0;
    Int worth = 1;               ///< Below zero where the fewest are sought.
    std::vector<Cells> sites{};  ///< Of each kind of a rule file.
  };
  struct Spot {
    Cell corner;
    int form = 0;
  };

  Cells board;
  int row_period = 0;  ///< Zero where it does not wrap.
  int col_period = 0;
  bool has_hexagons = false;
  std::vector<Affine> turns;  ///< All of the lattice.
  std::vector<Form> forms;    ///< In the order of docs/certificates.md.
  Cells apart;                ///< The steps to the cells that are near.
  std::optional<Cells> cover;
  bool total = false;
  bool jam = false;
  bool block = false;
  bool has_file = false;
  bool seeks_fewest = false;
  std::vector<Demand> demands;  ///< Of a rule file.
  std::string symmetry;
  std::set<Piece> kept;
  std::map<Piece, Spot> fitting;  ///< Each with the first way in which it lies there.
  std::string title;

  explicit Rule(const Json& result);

  [[nodiscard]] Cell wrapped(Cell cell) const;
  [[nodiscard]] Cells wrapped(const Cells& cells) const;
  /// The other places that are a step from one of the cells.
  [[nodiscard]] Cells near(const Cells& cells, const Cells& steps) const;
  /// The pieces that a packing may have. Where it blocks, those are single cells.
  [[nodiscard]] std::vector<Piece> choices() const;
  [[nodiscard]] bool may_choose(const Piece& piece) const;
  [[nodiscard]] Int worth(const Piece& piece) const {
    return block ? -1 : forms[fitting.at(piece).form].worth;
  }
  [[nodiscard]] Cells sites_of(const Piece& piece, std::size_t kind) const;

 private:
  [[nodiscard]] Cells steps_of(const Json& name) const;
  void read_forms(const Json& rule);
  void read_file(const Json& file);
  void find_fitting(int rows, int cols);
};

}  // namespace check
