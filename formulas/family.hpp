#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "common/geometry/problem.hpp"

/// Bounds and packings that hold for all sizes of a board at once. docs/certificates.md has the
/// argument.
namespace dominomax::formulas {

/// From 0 to period − 1, also below zero.
constexpr int modulo(int number, int period) { return number - period * floor_of(number, period); }

/// The same model as a rule, even if it is plain; and a packing of that rule, back in the model.
Model as_ruled(const Model& model);
Packing in_model(const Model& model, Packing packing);

/// The side, less one, of a box that holds all that bears on one placement.
int diameter_of(const Rule& rule);

/// Tells how deep a place lies below each side of a board. Those depths are all that a pump or a
/// ring knows of it, so they mean the same on boards of any size.
class Frame {
 public:
  /// A strip has two, from its ends. The third is then the place's line along the strip.
  using Depths = std::array<int, 4>;
  /// The order of a sweep round the board, or along the strip.
  struct Key {
    int side = 0;
    int position = 0;
    int depth = 0;

    friend auto operator<=>(const Key&, const Key&) = default;
  };

  /// Of a rectangle, a diamond or a triangle.
  static Frame round(const Problem& problem);
  /// Where a symmetry or a wrap joins the two ends, the strip is folded at its middle.
  static Frame along(const Problem& problem, bool is_upright);

  [[nodiscard]] Depths depths(Place at) const;
  [[nodiscard]] Key key(Place at) const;

  [[nodiscard]] bool is_strip() const { return kind_ <= Kind::kFolded; }
  [[nodiscard]] int sides() const { return is_strip() ? 2 : kind_ == Kind::kTriangle ? 3 : 4; }
  /// So many depths always add up to the length.
  [[nodiscard]] int summands() const { return kind_ == Kind::kTriangle ? 3 : 2; }
  [[nodiscard]] int length() const;
  /// The most by which a depth differs within the box of one placement.
  [[nodiscard]] int reach() const { return reach_; }
  /// Sizes must differ by a multiple of this to have the same corners.
  [[nodiscard]] int least_period() const {
    return kind_ == Kind::kFolded || kind_ == Kind::kDiamond ? 2 : 1;
  }
  /// What the length gains when the size gains the period.
  [[nodiscard]] int step(int period) const { return kind_ == Kind::kFolded ? period / 2 : period; }

 private:
  enum class Kind : std::uint8_t { kStrip, kFolded, kBox, kDiamond, kTriangle };

  Frame(Kind kind, const Problem& problem, bool is_upright);

  Kind kind_;
  bool is_upright_;
  int rows_;  ///< Of a strip: across it.
  int cols_;
  int reach_;
};

/// The sites that have a demand, in the order of a frame, and the orbits that take them.
struct FramedBoard {
  struct Site {
    Frame::Key key;
    int kind = 0;
    Demand demand = Demand::kNone;
    Place place;
  };
  struct Item {
    Placement first;
    int worth = 0;
    std::vector<int> sites{};  ///< Rising.
  };

  Frame frame;
  int kinds = 0;
  std::vector<Site> sites;
  std::vector<Item> items;

  FramedBoard(const Problem& problem, const Frame& its_frame);
};

/// One board for each size n: a shape, or a rectangle with one side fixed.
struct Family {
  Shape shape = Shape::kSquare;
  Model model{};
  int across = 0;           ///< The fixed side of a rectangle.
  bool is_upright = false;  ///< Whether n is its number of rows.

  /// By its `name`. Throws InputError if that is none.
  static Family named(const std::string& name, Model model);

  [[nodiscard]] bool is_strip() const { return shape == Shape::kRectangle; }
  [[nodiscard]] Problem problem(int n) const;
  [[nodiscard]] Frame frame(int n) const;
  /// The least size from `n` on, in steps of the period, whose frame is so long.
  [[nodiscard]] int size_with(int length, int n, int period) const;
  /// Such as "square", or "5xN".
  [[nodiscard]] std::string name() const;
  /// Such as "S_n".
  [[nodiscard]] std::string board_title() const;

  friend bool operator==(const Family&, const Family&) = default;
};

/// The boards of a family. It keeps those that were last asked for.
class Boards {
 public:
  explicit Boards(Family family) : family_(std::move(family)) {}

  [[nodiscard]] const Family& family() const { return family_; }
  std::shared_ptr<const FramedBoard> operator()(int n);

 private:
  Family family_;
  std::map<int, std::shared_ptr<const FramedBoard>> kept_;
  std::size_t items_ = 0;
};

}  // namespace dominomax::formulas
