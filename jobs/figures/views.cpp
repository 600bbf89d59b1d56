#include "jobs/figures/views.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <optional>

#include "common/paper/density.hpp"
#include "common/paper/paper.hpp"

namespace dominomax::views {
namespace {

constexpr Colour kWhite = 0xFFFFFF;
constexpr Colour kInk = 0x1A1A1A;
constexpr Colour kNavy = 0x003F6B;
constexpr Colour kBlue = 0x0072B2;
constexpr Colour kSky = 0xC6E3F5;
constexpr Colour kOrange = 0xE69F00;
constexpr Colour kGrey = 0xE8E8E8;

/// Cividis, from light at 0 to dark at 1.
Colour shade(double share) {
  constexpr std::array<Colour, 5> kStops{0xFEE838, 0xBCAF6F, 0x7C7B78, 0x414D6B, 0x00224E};
  const double at = std::clamp(share, 0.0, 1.0) * 4;
  const int low = std::min(3, static_cast<int>(at));
  Colour mixed = 0;
  for (const unsigned shift : {16U, 8U, 0U}) {
    const double channel =
        std::lerp(kStops[low] >> shift & 0xFFU, kStops[low + 1] >> shift & 0xFFU, at - low);
    mixed |= static_cast<Colour>(std::lround(channel)) << shift;
  }
  return mixed;
}

/// A picture of `rows` × `cols` unit squares, in the colours that `colour_of` gives, if any.
template <class ColourOf>
Picture tiles(int rows, int cols, ColourOf colour_of, double line_width = 0.04) {
  Picture picture{{}, static_cast<double>(cols), static_cast<double>(rows), {}, {}};
  for (int row = 0; row < rows; ++row) {
    for (int col = 0; col < cols; ++col) {
      if (const std::optional<Colour> fill = colour_of(Place{row, col})) {
        picture.boxes.push_back({1.0 * col, 1.0 * row, 1, 1, *fill, 0xBBBBBB, line_width});
      }
    }
  }
  std::ranges::stable_sort(picture.boxes, {}, &Picture::Box::fill);
  return picture;
}

/// The board and its margin, coloured by cover level.
template <class ColourOf>
Picture region(const Board& board, const Packing& packing, ColourOf colour_of) {
  const Density density(board, packing);
  return tiles(board.rows() + 2, board.cols() + 2, [&](Place at) {
    const Place cell{at.row - 1, at.col - 1};
    return density.in_region(cell) ? std::optional<Colour>(colour_of(cell, density.level(cell)))
                                   : std::nullopt;
  });
}

void add_dominoes(Picture& picture, const Packing& packing, double margin, Colour fill) {
  for (const Domino& d : packing) {
    picture.boxes.push_back(
        {d.col + margin, d.row + margin, 1.0 * d.width(), 1.0 * d.height(), fill, kInk, 0.05});
  }
}

/// Draws the board's edge, so that the margin can be told from the board.
void add_edge(Picture& picture, const Board& board) {
  constexpr double kThick = 0.1;
  for (int row = 0; row <= board.rows(); ++row) {
    for (int col = 0; col <= board.cols(); ++col) {
      const double x = col + 1 - kThick / 2;
      const double y = row + 1 - kThick / 2;
      const bool inside = board.contains(Place{row, col});
      if (inside != board.contains(Place{row - 1, col}))
        picture.boxes.push_back({x, y, 1 + kThick, kThick, kInk});
      if (inside != board.contains(Place{row, col - 1}))
        picture.boxes.push_back({x, y, kThick, 1 + kThick, kInk});
    }
  }
}

bool is_point(const Board& board, Place at) {
  return board.contains(at) || board.contains(Place{at.row - 1, at.col}) ||
         board.contains(Place{at.row, at.col - 1}) || board.contains(Place{at.row - 1, at.col - 1});
}

}  // namespace

Picture dominoes(const Board& board, const Packing& packing) {
  Picture picture =
      region(board, packing, [](Place, int level) { return level == 0 ? kOrange : kSky; });
  add_edge(picture, board);
  add_dominoes(picture, packing, 1, kNavy);
  picture.legend = {{kNavy, "domino"}, {kSky, "hull"}, {kOrange, "void"}};
  return picture;
}

Picture outline(const Board& board, const Packing& packing) {
  Picture picture{{}, 1.0 * board.cols(), 1.0 * board.rows(), {}, {}};
  for (int row = 0; row < board.rows(); ++row) {
    for (int col = 0; col < board.cols(); ++col) {
      if (!board.contains(Place{row, col})) continue;
      if (!board.contains(Place{row, col - 1}))
        picture.boxes.push_back({1.0 * col, 1.0 * row, 0, 1, kGrey});
      ++picture.boxes.back().width;
    }
  }
  for (const Direction direction : kDirections) {
    for (const Domino& d : packing) {
      if (d.direction != direction) continue;
      picture.boxes.push_back({1.0 * d.col, 1.0 * d.row, 1.0 * d.width(), 1.0 * d.height(),
                               d.flat() ? kOrange : kNavy});
    }
  }
  return picture;
}

Picture cover_levels(const Board& board, const Packing& packing) {
  const auto colour = [](int level) { return level == 0 ? kWhite : shade(level / 4.0 - 0.15); };
  Picture picture = region(board, packing, [&](Place, int level) { return colour(level); });
  add_edge(picture, board);
  for (const Domino& d : packing) {
    picture.boxes.push_back({d.col + 1.35, d.row + 1.35, d.width() - 0.7, d.height() - 0.7, kInk});
  }
  for (int level = 0; level <= 4; ++level)
    picture.legend.push_back({colour(level), level == 0 ? "level 0" : std::to_string(level)});
  return picture;
}

Picture bricks(const Board& board, const Packing& packing) {
  Picture picture = tiles(board.rows() + 1, board.cols() + 1, [&](Place at) {
    return is_point(board, at) ? std::optional(kWhite) : std::nullopt;
  });
  for (const Domino& d : packing) {
    picture.boxes.push_back({1.0 * d.col, 1.0 * d.row, d.width() + 1.0, d.height() + 1.0,
                             d.flat() ? kOrange : kBlue, kInk, 0.08});
  }
  picture.legend = {{kOrange, "flat brick"}, {kBlue, "upright brick"}, {kWhite, "bare point"}};
  return picture;
}

Picture construction(int n) {
  const Board board = Board::diamond(n);
  const int side = paper::core_side(n).value_or(0);
  Picture picture = tiles(n, n, [&](Place cell) -> std::optional<Colour> {
    if (!board.contains(cell)) return std::nullopt;
    // Twice the distance from the centre, along the farther axis.
    const int reach = std::max(std::abs(2 * cell.row - n + 1), std::abs(2 * cell.col - n + 1));
    if (reach < side) return kOrange;
    return reach < side + 2 ? kWhite : kSky;
  });
  add_dominoes(picture, paper::diamond_packing(n), 0, kNavy);
  picture.legend = {{kNavy, "domino"}, {kOrange, "core"}, {kSky, "wedges"}};
  return picture;
}

Picture prices(const Result& result) {
  // A few dozen shades are as many as the eye can tell, and as TeX can hold.
  constexpr double kShades = 32;
  const auto price = [&](Place at) {
    const bool given =
        at.row < std::ssize(result.prices) && at.col < std::ssize(result.prices[at.row]);
    return given ? result.prices[at.row][at.col] : 0;
  };
  double dearest = 1;
  for (const auto& row : result.prices) {
    for (const std::int32_t value : row) dearest = std::max<double>(dearest, value);
  }
  const Board& board = result.problem.board;
  Picture picture = tiles(
      board.rows() + 1, board.cols() + 1,
      [&](Place at) {
        return is_point(board, at)
                   ? std::optional(shade(std::round(kShades * price(at) / dearest) / kShades))
                   : std::nullopt;
      },
      0);
  for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) {
    const double value = share * dearest / static_cast<double>(result.scale);
    picture.legend.push_back({shade(share), share == 0 ? "price 0" : fmt::format("{:.2f}", value)});
  }
  return picture;
}

}  // namespace dominomax::views
