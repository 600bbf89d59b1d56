#pragma once

#include <bit>
#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "check/base/input.hpp"

namespace check {

using Cell = std::pair<int, int>;
using Cells = std::set<Cell>;

inline constexpr Int kMaxSide = 250;
/// Of a narrow board.
inline constexpr Int kMaxLength = 10'000;
inline constexpr Int kMaxCells = 12 * kMaxLength;

enum class Touch : std::uint8_t { kNever, kCorners, kFreely };

/// A piece on the board, by the top-left cell of the box round it. Its *sites* are what no two
/// pieces may share: the corners of its cells, their edges, or the cells, by the touch rule.
struct Placement {
  static constexpr int kSide = 6;
  static constexpr std::uint64_t kFlat = 0b11;
  static constexpr std::uint64_t kUpright = 1 + (1U << kSide);

  int row = 0;
  int col = 0;
  std::uint64_t shape = kFlat;  ///< Bit kSide·r + c is the cell r below and c to the right.
  Touch touch = Touch::kNever;

  /// Throws unless the cells fit within kSide. They may lie anywhere.
  static Placement on(const Cells& cells, Touch touch);

  /// Whether its sites are a block of 2×3, as the outline bound needs.
  [[nodiscard]] bool is_domino() const {
    return touch == Touch::kNever && (shape == kFlat || shape == kUpright);
  }
  [[nodiscard]] bool upright() const { return shape == kUpright; }
  [[nodiscard]] Cells cells() const;
  /// In row order. An edge is at twice the place of its middle.
  [[nodiscard]] std::vector<Cell> sites() const;
  /// Whether they share a site.
  [[nodiscard]] bool meets(const Placement& other) const;
  /// Its image when rows become columns, and when the rows are reversed.
  [[nodiscard]] Placement transposed() const;
  [[nodiscard]] Placement flipped() const;

  auto operator<=>(const Placement&) const = default;
};

/// From a list of cells, or from a domino's [row, column, "H" or "V"].
Placement placement_of(const Json& piece, Touch touch = Touch::kNever);

/// By its name, or from its rows, as in "#./##".
Cells cells_of_piece(const std::string& piece);
/// The other way round. The box round the cells must start at (0, 0).
std::string piece_name(const Cells& cells);

/// What a result packs: the ways in which its piece may lie, each at the origin.
struct Model {
  Touch touch = Touch::kNever;
  std::set<Placement> forms{{0, 0, Placement::kFlat}, {0, 0, Placement::kUpright}};
  std::string title;  ///< Empty for the usual model.

  Model() = default;
  /// From `piece`, `piece_cells`, `touch` and `turns`.
  explicit Model(const Json& result);

  /// One for each placement on the cells, in order.
  [[nodiscard]] std::vector<Placement> placements_on(const Cells& cells) const;
  /// Reads a list of pieces. Throws unless they are placements on the cells, and keep the rule.
  [[nodiscard]] std::vector<Placement> legal_packing(const Json& pieces, const Cells& cells) const;
};

template <class Visit>
void for_sites(const Placement& placement, Visit visit) {
  for (const auto& [row, col] : placement.sites()) visit(row, col);
}

}  // namespace check
