#include "common/geometry/problem.hpp"

#include <fmt/format.h>

#include <utility>

namespace dominomax {

std::string_view shape_name(Shape shape) {
  switch (shape) {
    case Shape::kDiamond:
      return "diamond";
    case Shape::kSquare:
      return "square";
    case Shape::kRectangle:
      return "rectangle";
    case Shape::kTriangle:
      return "triangle";
    case Shape::kCustom:
      break;
  }
  return "custom";
}

char shape_letter(Shape shape) { return static_cast<char>(shape_name(shape).front() - 'a' + 'A'); }

Problem Problem::diamond(int n) {
  return {Shape::kDiamond, n, fmt::format("diamond-{}", n), Board::diamond(n)};
}

Problem Problem::square(int n) {
  return {Shape::kSquare, n, fmt::format("square-{}", n), Board::rectangle(n, n)};
}

Problem Problem::of_size(Shape shape, int n) {
  if (shape == Shape::kTriangle)
    return {shape, n, fmt::format("triangle-{}", n), Board::triangle(n)};
  return shape == Shape::kDiamond ? diamond(n) : square(n);
}

Problem Problem::rectangle(int rows, int cols) {
  return {Shape::kRectangle, 0, fmt::format("rect-{}x{}", rows, cols),
          Board::rectangle(rows, cols)};
}

Problem Problem::custom(std::string name, Board board) {
  return {Shape::kCustom, 0, std::move(name), std::move(board)};
}

std::string Problem::title() const {
  return model.is_usual() ? board_title() : fmt::format("{} ({})", board_title(), model.title());
}

std::string Problem::board_title() const {
  return has_size() ? fmt::format("{}_{}", shape_letter(shape), n) : name;
}

}  // namespace dominomax
