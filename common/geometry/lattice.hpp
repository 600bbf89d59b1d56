#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "common/instance.hpp"

namespace dominomax {

/// Hexagons are a sheared square board, in which ±(1, 1) are neighbours too.
enum class Lattice : std::uint8_t { kSquares, kHexagons };

/// A motion of the lattice's cells: a *turn*, which keeps cell (0, 0), and then a shift.
struct Isometry {
  Place down{1, 0};  ///< The images of the two steps.
  Place right{0, 1};
  Place shift{};

  [[nodiscard]] Place operator()(Place at) const {
    return shift +
           Place{at.row * down.row + at.col * right.row, at.row * down.col + at.col * right.col};
  }
  [[nodiscard]] Isometry turn() const { return {down, right, {}}; }
  /// 1 for a rotation, and −1 for a reflection.
  [[nodiscard]] int sense() const { return down.row * right.col - down.col * right.row; }
  [[nodiscard]] Isometry then(const Isometry& next) const {
    return {next.turn()(down), next.turn()(right), next(shift)};
  }
  [[nodiscard]] Isometry inverse() const;

  friend auto operator<=>(const Isometry&, const Isometry&) = default;
};

/// All 8 or 12, the identity first.
std::vector<Isometry> turns_of(Lattice lattice);

/// The first corner of the box round some places. There must be one.
Place corner_of(const std::vector<Place>& places);
/// Their images, sorted, and shifted by `less`.
std::vector<Place> images_under(const Isometry& motion, std::vector<Place> places, Place less = {});
/// Their images, sorted, and shifted until their box starts at (0, 0).
std::vector<Place> shape_under(const Isometry& turn, const std::vector<Place>& places);

/// Which cells are near each other.
struct Near {
  enum class Kind : std::uint8_t { kNone, kSide, kKing, kLeap, kKnight };
  static constexpr int kMostReach = 8;

  Kind kind = Kind::kNone;
  int reach = 1;  ///< The most steps of a king, or across sides.
  Place leap{};

  /// The same, in the one way in which a rule holds it: a leap of (1, 0) is `side`.
  [[nodiscard]] Near spelt_for(Lattice lattice) const;
  /// From a cell to each that is near it, sorted.
  [[nodiscard]] std::vector<Place> steps(Lattice lattice) const;
  /// As users give it, such as king:2. Empty for none.
  [[nodiscard]] std::string name() const;
  /// Such as "beside", or "a knight's move from".
  [[nodiscard]] std::string in_words() const;

  friend bool operator==(const Near&, const Near&) = default;
};

/// Shapes in which any two cells are near each other, and whose shifts hold each pair of cells that
/// are equal or near. With each shape come all its turns.
std::vector<std::vector<Place>> cliques_for(const Near& near, Lattice lattice);

}  // namespace dominomax
