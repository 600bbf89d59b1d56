#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "common/domino.hpp"
#include "search/kernels.hpp"

namespace dominomax {

/// The sweep's order: point (r, c) has the number down·r + right·c, less that of the first point.
/// (w, 1) is row order and (w + 1, w) is diagonal order.
struct Strides {
  int down = 1;
  int right = 1;

  [[nodiscard]] int level(Place point) const { return down * point.row + right * point.col; }
  friend bool operator==(const Strides&, const Strides&) = default;
};

/// Rows run by columns where that is narrower, and "across" is the other of those two ways.
enum class Order : std::uint8_t { kNarrowest, kRows, kDiagonals, kAcross };

constexpr const char* order_name(Order order) {
  if (order == Order::kNarrowest) return "narrowest";
  if (order == Order::kAcross) return "across";
  return order == Order::kRows ? "rows" : "diagonals";
}

/// The search calls a site a *point*, and a placement's sites a *brick*, as they are for the
/// domino. A brick is known by the number of its first point, and by which of the grid's forms it
/// has.
struct Brick {
  int anchor = 0;
  int kind = 0;
};

/// A packing problem on numbered points. The numbering is linear, so all bricks of one kind have
/// one shape: geometry becomes shifts of a bitboard or of an array.
class Grid {
 public:
  /// The bricks of `placements`.
  explicit Grid(std::span<const Placement> placements, Order order = Order::kNarrowest);

  [[nodiscard]] Strides strides() const { return strides_; }
  /// One past the last point's number. Not every smaller number is a point.
  [[nodiscard]] int size() const { return static_cast<int>(places_.size()); }
  /// How far a brick can reach past its anchor, and so the number of bits in a frontier.
  [[nodiscard]] int span() const { return span_; }

  [[nodiscard]] int kinds() const { return static_cast<int>(forms_.size()); }
  [[nodiscard]] Form form(int kind) const { return forms_[kind]; }
  /// `kinds()` if no brick has this form.
  [[nodiscard]] int kind_of(Form form) const {
    return static_cast<int>(std::ranges::find(forms_, form) - forms_.begin());
  }
  /// Whether kind 0 is the flat domino's 2×3 points, and kind 1 the upright one's.
  [[nodiscard]] bool is_of_dominoes() const { return forms_.front().is_brick(); }
  [[nodiscard]] Touch touch() const { return forms_.front().touch(); }
  [[nodiscard]] int points_in_brick() const { return points_in_brick_; }

  [[nodiscard]] bool is_point(int number) const {
    return number < size() && places_[number] != kNowhere;
  }
  [[nodiscard]] Place place(int point) const { return places_[point]; }
  [[nodiscard]] int number(Place point) const {
    return (strides_.level(point) - origin_) >> halving_;
  }

  /// Its index in an array with an entry for each kind at each point.
  [[nodiscard]] int slot(Brick brick) const { return kinds() * brick.anchor + brick.kind; }
  [[nodiscard]] bool usable(Brick brick) const {
    return brick.anchor >= 0 && brick.anchor < size() && usable_[slot(brick)] != 0;
  }
  /// The usable bricks anchored at `from` or later, in order.
  [[nodiscard]] std::vector<Brick> bricks(int from = 0) const;
  /// The placements of the usable bricks.
  [[nodiscard]] std::vector<Placement> placements() const;

  /// The points of a brick, as rising distances from its anchor.
  [[nodiscard]] std::span<const int> shape(int kind) const {
    return {&shapes_[static_cast<std::size_t>(kind) * points_in_brick_],
            static_cast<std::size_t>(points_in_brick_)};
  }
  [[nodiscard]] kernels::Shapes shapes() const {
    const Strides known = is_of_dominoes() ? strides_ : Strides{0, 0};
    return {kinds(), points_in_brick_, shapes_.data(), known.down, known.right};
  }
  [[nodiscard]] Placement placement(Brick brick) const {
    const Place at = places_[brick.anchor];
    const Place first = firsts_[brick.kind];
    return {(at.row - first.row) >> halving_, (at.col - first.col) >> halving_, forms_[brick.kind]};
  }
  /// Some brick of the grid must have its form.
  [[nodiscard]] Brick brick(const Placement& placement) const {
    const int kind = kind_of(placement.form);
    const Place first = firsts_[kind];
    return {
        number({(placement.row << halving_) + first.row, (placement.col << halving_) + first.col}),
        kind};
  }

  /// Calls `visit` with each usable brick that holds `point`.
  template <class Visit>
  void for_bricks_on(int point, Visit visit) const {
    for (int kind = 0; kind < kinds(); ++kind) {
      for (const int offset : shape(kind)) {
        if (const Brick brick{point - offset, kind}; usable(brick)) visit(brick);
      }
    }
  }

  friend bool operator==(const Grid&, const Grid&) = default;

  /// Makes a brick unusable. Points keep their numbers.
  void exclude(Brick brick) { usable_[slot(brick)] = 0; }

 private:
  static constexpr Place kNowhere{-1, -1};

  std::vector<Form> forms_;
  Strides strides_;
  int halving_;  ///< 1 for edges: with odd strides their levels are all odd, so numbers are halved.
  int points_in_brick_;
  int span_;
  int origin_ = 0;
  std::vector<int> shapes_;
  std::vector<Place> firsts_;  ///< For each kind, the site of its form that comes first.
  std::vector<Place> places_;
  std::vector<std::uint8_t> usable_;
};

}  // namespace dominomax
