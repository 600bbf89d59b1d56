#include "figures/picture.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/error.hpp"
#include "common/files.hpp"
#include "common/text.hpp"

namespace dominomax {
namespace {

double font_below(const Picture& picture) {
  return std::max({picture.width, picture.height / 2, 14.0}) / 30;
}

}  // namespace

double text_width(const std::string& words, double size) {
  return 0.6 * size * static_cast<double>(decode_text(words).size());
}

void Picture::place(const Picture& other, Spot at, double scale) {
  const auto moved = [&](Spot spot) { return Spot{at.x + scale * spot.x, at.y + scale * spot.y}; };
  for (const Box& box : other.boxes) {
    const auto [x, y] = moved({box.x, box.y});
    boxes.push_back(
        {x, y, scale * box.width, scale * box.height, box.fill, box.line, scale * box.line_width});
  }
  for (Line line : other.lines) {
    std::ranges::transform(line.spots, line.spots.begin(), moved);
    line.width *= scale;
    lines.push_back(std::move(line));
  }
  for (const Dot& dot : other.dots)
    dots.push_back({moved(dot.centre), scale * dot.radius, dot.fill, dot.line});
  for (const Text& text : other.texts)
    texts.push_back({moved(text.base), text.words, scale * text.size, text.align, text.colour});
  const Spot end = moved({other.width, other.height});
  width = std::max(width, end.x);
  height = std::max(height, end.y);
}

void Picture::add_caption(const std::string& words) {
  const double usual = font_below(*this);
  const double font = std::clamp(width / text_width(words, 1), 0.6 * usual, usual);
  texts.push_back({{0, height + 1.6 * font}, words, font});
  width = std::max(width, text_width(words, font));
  height += 1.8 * font;
}

void Picture::add_legend(const std::vector<Swatch>& legend) {
  width = std::max(width, 8.0);
  const double font = font_below(*this);
  Spot at{0, height + font};
  for (const auto& [fill, label] : legend) {
    const double length = 1.35 * font + text_width(label, font);
    if (at.x > 0 && at.x + length > width) at = {0, at.y + 1.5 * font};
    boxes.push_back({at.x, at.y, font, font, fill, colours::kSlate, font / 20});
    texts.push_back({{at.x + 1.35 * font, at.y + 0.85 * font}, label, font});
    width = std::max(width, at.x + length);
    at.x += length + font;
  }
  height = at.y + 1.2 * font;
}

double Picture::points_per_unit() const {
  return std::min({14.0, 330 / (width + 2 * kPictureMargin), 480 / (height + 2 * kPictureMargin)});
}

PictureWriter writer_for(const std::optional<std::string>& output) {
  const std::string extension =
      output.value_or("-") == "-" ? ".svg" : extension_of(output.value_or(""));
  if (extension == ".svg") return to_svg;
  if (extension == ".tex") return to_tikz;
  if (extension == ".pdf") return to_pdf;
  if (extension == ".png") return to_png;
  throw InputError(
      fmt::format("the picture '{}' must end in .svg, .png, .pdf or .tex", output.value_or("")));
}

}  // namespace dominomax
