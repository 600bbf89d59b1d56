#include "jobs/figures/picture.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "common/escape.hpp"

namespace dominomax {
namespace {

/// The picture with its legend in a row below, at a size that suits the whole.
struct Layout {
  struct Label {
    double x;
    double y;
    std::string text;
  };
  std::vector<Picture::Box> boxes;
  std::vector<Label> labels;
  double font = 0;
  double width = 0;
  double height = 0;

  explicit Layout(const Picture& picture)
      : boxes(picture.boxes),
        font(std::max({picture.width, picture.height / 2, 12.0}) / 30),
        width(picture.width),
        height(picture.height) {
    if (picture.legend.empty()) return;
    double x = 0;
    const double y = height + font;
    for (const Picture::Swatch& swatch : picture.legend) {
      boxes.push_back({x, y, font, font, swatch.fill, 0x555555, font / 20});
      labels.push_back({x + 1.35 * font, y + 0.85 * font, swatch.label});
      x += font * (2.2 + 0.56 * static_cast<double>(swatch.label.size()));
    }
    width = std::max(width, x);
    height = y + 1.3 * font;
  }
};

using Style = std::tuple<Colour, Colour, double>;
Style style_of(const Picture::Box& box) { return {box.fill, box.line, box.line_width}; }

}  // namespace

std::string to_svg(const Picture& picture) {
  constexpr double kBorder = 0.5;
  const Layout layout(picture);
  const double width = layout.width + 2 * kBorder;
  const double height = layout.height + 2 * kBorder;
  const double pixels = std::clamp(1000 / std::max(width, height), 4.0, 22.0);
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{0:.0f}" height="{1:.0f}" viewBox="{2:g} {2:g} {3:g} {4:g}">)"
      "\n<title>{5}</title>\n"
      R"(<rect x="{2:g}" y="{2:g}" width="{3:g}" height="{4:g}" fill="#fff"/>)",
      width * pixels, height * pixels, -kBorder, width, height, escape_xml(picture.title));
  // A run of boxes in one style is one path, which keeps large boards small.
  for (auto box = layout.boxes.begin(); box != layout.boxes.end();) {
    const Style style = style_of(*box);
    svg += fmt::format("\n<path fill=\"#{:06x}\" stroke=\"#{:06x}\" stroke-width=\"{:g}\" d=\"",
                       box->fill, box->line, box->line_width);
    for (; box != layout.boxes.end() && style_of(*box) == style; ++box) {
      svg += fmt::format("M{:g} {:g}h{:g}v{:g}h{:g}z", box->x, box->y, box->width, box->height,
                         -box->width);
    }
    svg += "\"/>";
  }
  // Some renderers mishandle tiny fonts, so text is set large and scaled down.
  for (const Layout::Label& label : layout.labels) {
    svg += fmt::format(
        "\n<text transform=\"translate({:g} {:g}) scale({:g})\" font-size=\"20\" "
        "font-family=\"Helvetica,Arial,sans-serif\">{}</text>",
        label.x, label.y, layout.font / 20, escape_xml(label.text));
  }
  return svg + "\n</svg>\n";
}

std::string to_tikz(const Picture& picture) {
  const Layout layout(picture);
  const double points = std::min(14.0, 330 / std::max({layout.width, layout.height, 1.0}));
  std::string tex = fmt::format(
      "% {0}\n% Needs \\usepackage{{tikz}}.\n\\begin{{tikzpicture}}[x={1:.3f}pt,y=-{1:.3f}pt]\n",
      escape_latex(picture.title), points);
  std::set<Colour> colours;
  for (const Picture::Box& box : layout.boxes) colours.insert({box.fill, box.line});
  for (const Colour colour : colours)
    tex += fmt::format("\\definecolor{{dmx{0:06X}}}{{HTML}}{{{0:06X}}}\n", colour);
  // TeX's memory is small, so a path holds only so many boxes.
  constexpr int kBoxesInPath = 40;
  for (auto box = layout.boxes.begin(); box != layout.boxes.end();) {
    const Style style = style_of(*box);
    tex += fmt::format("\\path[fill=dmx{:06X}", box->fill);
    tex += box->line_width > 0 ? fmt::format(",draw=dmx{:06X},line width={:.3f}pt]", box->line,
                                             box->line_width * points)
                               : "]";
    for (int i = 0; i < kBoxesInPath && box != layout.boxes.end() && style_of(*box) == style;
         ++box, ++i) {
      tex +=
          fmt::format("({:g},{:g})rectangle+({:g},{:g})", box->x, box->y, box->width, box->height);
    }
    tex += ";\n";
  }
  for (const Layout::Label& label : layout.labels) {
    tex += fmt::format(
        "\\node[anchor=base west,inner sep=0,font=\\sffamily\\normalsize,scale={:.3f}] at "
        "({:g},{:g}) {{{}}};\n",
        layout.font * points / 11, label.x, label.y, escape_latex(label.text));
  }
  return tex + "\\end{tikzpicture}\n";
}

}  // namespace dominomax
