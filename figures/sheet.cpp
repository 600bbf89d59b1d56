#include "figures/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "figures/tiles.hpp"
#include "figures/views.hpp"

namespace dominomax {
namespace {

/// The least width, in cells, that leaves room for a heading.
constexpr double kLeastWidth = 16;

}  // namespace

Picture cover_map(const Problem& problem, const Cover& cover) {
  const Board& board = problem.board;
  const CellFrame frame(problem);
  double most = 0;
  board.for_each_place([&](Place at) {
    if (!cover.always(at)) most = std::max(most, cover.share(at));
  });
  // The lightest shade is kept apart from the white of a cell that is never covered.
  constexpr double kLightest = 0.06;
  const double top = std::max(1.0, std::ceil(10 * most)) / 10;
  const auto shade_of = [&](double share) { return shade(std::lerp(kLightest, 1, share / top)); };
  Picture picture = frame.tiles([&](Place at) {
    if (cover.never(at)) return colours::kWhite;
    return cover.always(at) ? colours::kOrange : shade_of(cover.share(at));
  });
  board.for_each_place([&](Place at) {
    if (board.contains(at) && cover.never(at))
      picture.dots.push_back({frame.centre(at), 0.13, colours::kRust, colours::kRust});
  });
  picture.add_legend({{colours::kWhite, "never (dot)"},
                      {shade_of(0), "over 0%"},
                      {shade_of(top / 4), fmt::format("{:g}%", 25 * top)},
                      {shade_of(top / 2), fmt::format("{:g}%", 50 * top)},
                      {shade_of(top * 3 / 4), fmt::format("{:g}%", 75 * top)},
                      {shade_of(top), top < 1 ? fmt::format("{:g}%", 100 * top) : "under 100%"},
                      {colours::kOrange, "always"}});
  return picture;
}

std::string cover_text(const Board& board, const Cover& cover) {
  std::string text;
  for (int row = 0; row < board.rows(); ++row) {
    std::string line(board.cols(), ' ');
    for (Place at{row, 0}; at.col < board.cols(); ++at.col) {
      if (!board.contains(at)) continue;
      const Big tenths = (cover.at(at) * Big{10}) / cover.packings;
      line[at.col] = cover.always(at) ? '#' : cover.never(at) ? '.' : tenths.str().front();
    }
    text.append(line, 0, line.find_last_not_of(' ') + 1).push_back('\n');
  }
  return text;
}

Picture sheet_of(const Problem& problem, std::span<const Packing> packings) {
  const Board& board = problem.board;
  const Picture blank = views::thumbnail(problem, {});
  const double font = std::max({board.rows(), board.cols(), 6}) / 10.0;
  const Picture::Spot pitch{std::max(blank.width, 2.0) + font, blank.height + 2.4 * font};
  // The sheet is to be about as wide as it is high.
  const auto across = static_cast<std::size_t>(std::max(
      1.0, std::ceil(std::sqrt(static_cast<double>(packings.size()) * pitch.y / pitch.x))));
  Picture sheet;
  for (std::size_t i = 0; i < packings.size(); ++i) {
    const std::size_t row = i / across;
    const Picture::Spot at{static_cast<double>(i % across) * pitch.x,
                           static_cast<double>(row) * pitch.y};
    sheet.place(views::thumbnail(problem, packings[i]), at);
    sheet.texts.push_back({{at.x + blank.width / 2, at.y + blank.height + 1.2 * font},
                           std::to_string(i + 1),
                           font,
                           0.5});
    sheet.height = at.y + blank.height + 1.5 * font;
  }
  return sheet;
}

Picture stacked(std::span<const Picture> pictures) {
  double width = kLeastWidth;
  for (const Picture& picture : pictures) width = std::max(width, picture.width);
  Picture all{{}, width, 0};
  for (const Picture& picture : pictures) {
    const double font = std::min(width / 30, width / text_width(picture.title, 1));
    all.texts.push_back({{0, all.height + font}, picture.title, font});
    all.place(picture, {0, all.height + 1.8 * font}, width / std::max(kLeastWidth, picture.width));
    if (&picture != &pictures.back()) all.height += 1.5 * font;
  }
  return all;
}

}  // namespace dominomax
