#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "common/domino.hpp"

namespace dominomax {

/// The sweep's order: point (r, c) has the number down·r + right·c, less that of the first point.
/// (w, 1) is row order and (w + 1, w) is diagonal order.
struct Strides {
  int down = 1;
  int right = 1;

  friend bool operator==(const Strides&, const Strides&) = default;
};

/// Rows run by columns where that is narrower, and "across" is the other of those two ways.
enum class Order : std::uint8_t { kNarrowest, kRows, kDiagonals, kAcross };

constexpr const char* order_name(Order order) {
  if (order == Order::kNarrowest) return "narrowest";
  if (order == Order::kAcross) return "across";
  return order == Order::kRows ? "rows" : "diagonals";
}

/// A brick, by the number of its first point, which is its top-left corner in every order.
struct Brick {
  int anchor = 0;
  Direction direction = Direction::kFlat;

  /// Its slot in an array with two entries for each point.
  [[nodiscard]] constexpr int slot() const { return 2 * anchor + static_cast<int>(direction); }
};

/// A packing problem on numbered points. The numbering is linear, so all flat bricks have one
/// shape and all upright bricks another: geometry becomes shifts of a bitboard or of an array.
class Grid {
 public:
  /// The bricks of `dominoes`.
  explicit Grid(std::span<const Domino> dominoes, Order order = Order::kNarrowest);

  [[nodiscard]] Strides strides() const { return strides_; }
  /// One past the last point's number. Not every smaller number is a point.
  [[nodiscard]] int size() const { return static_cast<int>(places_.size()); }
  /// How far a brick can reach past its anchor, and so the number of bits in a frontier.
  [[nodiscard]] int span() const {
    return strides_.down + strides_.right + std::max(strides_.down, strides_.right);
  }

  [[nodiscard]] bool is_point(int number) const {
    return number < size() && places_[number] != kNowhere;
  }
  [[nodiscard]] Place place(int point) const { return places_[point]; }
  [[nodiscard]] int number(Place point) const {
    return strides_.down * point.row + strides_.right * point.col - origin_;
  }

  [[nodiscard]] bool usable(Brick brick) const {
    return brick.anchor >= 0 && brick.anchor < size() && usable_[brick.slot()] != 0;
  }
  /// The usable bricks anchored at `from` or later, in order.
  [[nodiscard]] std::vector<Brick> bricks(int from = 0) const;
  /// The dominoes of the usable bricks.
  [[nodiscard]] std::vector<Domino> dominoes() const;

  /// The six points of a brick, as distances from its anchor.
  [[nodiscard]] const std::array<int, 6>& shape(Direction direction) const {
    return shapes_[static_cast<int>(direction)];
  }
  [[nodiscard]] Domino domino(Brick brick) const {
    return {places_[brick.anchor].row, places_[brick.anchor].col, brick.direction};
  }
  [[nodiscard]] Brick brick(const Domino& domino) const {
    return {number({domino.row, domino.col}), domino.direction};
  }

  /// Calls `visit` with each usable brick that holds `point`.
  template <class Visit>
  void for_bricks_on(int point, Visit visit) const {
    for (const Direction direction : kDirections) {
      for (const int offset : shape(direction)) {
        if (const Brick brick{point - offset, direction}; usable(brick)) visit(brick);
      }
    }
  }

  /// Makes a brick unusable. Points keep their numbers.
  void exclude(Brick brick) { usable_[brick.slot()] = 0; }

 private:
  static constexpr Place kNowhere{-1, -1};

  Strides strides_;
  int origin_ = 0;
  std::array<std::array<int, 6>, 2> shapes_{};
  std::vector<Place> places_;
  std::vector<std::uint8_t> usable_;
};

}  // namespace dominomax
