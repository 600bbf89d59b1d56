#pragma once

#include <array>
#include <bit>
#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "common/instance.hpp"

namespace dominomax {

/// Where two pieces may touch. Each rule has its sites, of which two pieces may share none:
///
///   - never: the corners of their cells. Site (r, c) is the top-left corner of cell (r, c);
///   - corners: the edges of their cells, each at twice the place of its middle;
///   - freely: their cells.
enum class Touch : std::uint8_t { kNever, kCorners, kFreely };

/// One way in which a piece can lie: bit 8·row + col is a cell. With its touch rule, a placement of
/// a simple piece needs nothing else to know its sites. Under a Rule, all forms touch freely.
class Form {
 public:
  static constexpr int kMostSide = 8;
  static constexpr int kMostCells = 16;
  /// The domino's two, under the rule `never`.
  static const Form kFlat;
  static const Form kUpright;

  constexpr Form() = default;
  /// `cells` must touch the first row and the first column, and lie within kMostSide.
  constexpr Form(std::uint64_t cells, Touch touch, std::uint8_t number = 0)
      : touch_(touch), number_(number), bits_(cells) {}

  static constexpr std::uint64_t bit(int row, int col) {
    return std::uint64_t{1} << (kPitch * row + col);
  }

  [[nodiscard]] constexpr std::uint64_t cells() const { return bits_; }
  [[nodiscard]] constexpr int cell_count() const { return std::popcount(cells()); }
  [[nodiscard]] constexpr Touch touch() const { return touch_; }
  /// Of its piece in a rule file, where two may have the same cells. Any other has zero.
  [[nodiscard]] constexpr std::uint8_t number() const { return number_; }
  [[nodiscard]] constexpr bool has(int row, int col) const {
    return row >= 0 && row < kMostSide && col >= 0 && col < kMostSide &&
           (bits_ & bit(row, col)) != 0;
  }
  [[nodiscard]] constexpr int height() const {
    return (static_cast<int>(std::bit_width(cells())) + kPitch - 1) / kPitch;
  }
  [[nodiscard]] constexpr int width() const {
    std::uint64_t rows = cells() | cells() >> 32U;
    rows |= rows >> 16U;
    return static_cast<int>(std::bit_width((rows | rows >> 8U) & 0xFFU));
  }
  /// Whether it is the 2023 paper's domino, whose sites are a brick of 2×3.
  [[nodiscard]] constexpr bool is_brick() const;
  /// Whether it is within the limits. A file may hold any word.
  [[nodiscard]] bool is_valid() const;
  /// Whether its cells are joined by their sides, and are at most 12 within 6×6.
  [[nodiscard]] bool is_simple() const;

  /// First transposed, and then flipped, as by a Symmetry.
  [[nodiscard]] Form moved(bool transpose, bool flip_rows, bool flip_cols) const;

  /// The places of sites are this many times those of cells.
  [[nodiscard]] constexpr int site_scale() const { return touch() == Touch::kCorners ? 2 : 1; }
  [[nodiscard]] int site_count() const;

  /// Both visit in row order.
  template <class Visit>
  constexpr void for_each_cell(Visit visit) const {
    for_each_bit(cells(), visit);
  }
  template <class Visit>
  constexpr void for_each_site(Visit visit) const {
    const std::uint64_t sides = cells() | cells() << 1U;
    if (touch() == Touch::kFreely) return for_each_cell(visit);
    if (touch() == Touch::kNever) return for_each_bit(sides | sides << kPitch, visit);
    const std::uint64_t tops = cells() | cells() << kPitch;
    for (int row = 0; row <= height(); ++row) {
      const std::uint64_t in_row = std::uint64_t{0xFF} << (kPitch * row);
      for_each_bit(tops & in_row, [&](Place at) { visit(Place{2 * row, 2 * at.col + 1}); });
      for_each_bit(sides & in_row, [&](Place at) { visit(Place{2 * row + 1, 2 * at.col}); });
    }
  }

  friend auto operator<=>(const Form&, const Form&) = default;

 private:
  static constexpr int kPitch = 8;

  template <class Visit>
  static constexpr void for_each_bit(std::uint64_t bits, Visit visit) {
    for (; bits != 0; bits &= bits - 1)
      visit(Place{std::countr_zero(bits) / kPitch, std::countr_zero(bits) % kPitch});
  }

  Touch touch_ = Touch::kNever;
  std::uint8_t number_ = 0;
  std::uint64_t bits_ = 0b11;
};

inline constexpr Form Form::kFlat{bit(0, 0) | bit(0, 1), Touch::kNever};
inline constexpr Form Form::kUpright{bit(0, 0) | bit(1, 0), Touch::kNever};
constexpr bool Form::is_brick() const { return *this == kFlat || *this == kUpright; }

/// A piece on the board, by the top-left cell of the box round it.
struct Placement {
  int row = 0;
  int col = 0;
  Form form;

  /// The placement on these cells, if they are different and make a valid form.
  static std::optional<Placement> of(const std::vector<Place>& cells, Touch touch,
                                     std::uint8_t number = 0);

  [[nodiscard]] constexpr int height() const { return form.height(); }
  [[nodiscard]] constexpr int width() const { return form.width(); }
  /// For a domino: whether it lies along a row.
  [[nodiscard]] constexpr bool flat() const { return height() == 1; }
  [[nodiscard]] constexpr Placement moved(int rows, int cols) const {
    return {row + rows, col + cols, form};
  }

  template <class Visit>
  constexpr void for_each_cell(Visit visit) const {
    form.for_each_cell([&](Place at) { visit(Place{row + at.row, col + at.col}); });
  }
  template <class Visit>
  constexpr void for_each_site(Visit visit) const {
    const Place origin{row * form.site_scale(), col * form.site_scale()};
    form.for_each_site([&](Place at) { visit(Place{origin.row + at.row, origin.col + at.col}); });
  }
  [[nodiscard]] std::vector<Place> cells() const;
  [[nodiscard]] std::vector<Place> sites() const;

  friend auto operator<=>(const Placement&, const Placement&) = default;
};

/// Placements that together keep their rule. Also any list of placements under one rule.
using Packing = std::vector<Placement>;

/// The forms that some placements have, in order. With a brick come both bricks.
std::vector<Form> forms_of(std::span<const Placement> placements);

/// Whether two placements of one rule break it. That is judged on cells, and not by sites.
bool clash(const Placement& a, const Placement& b);

}  // namespace dominomax
