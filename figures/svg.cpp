#include <fmt/format.h>

#include <algorithm>

#include "common/escape.hpp"
#include "figures/picture.hpp"

namespace dominomax {
namespace {

/// A run of boxes in one style is one path, which keeps large boards small.
std::string svg_boxes(const std::vector<Picture::Box>& boxes) {
  std::string svg;
  for (auto box = boxes.begin(); box != boxes.end();) {
    const auto style = box->style();
    svg += fmt::format("\n<path fill=\"#{:06x}\" stroke=\"#{:06x}\" stroke-width=\"{:g}\" d=\"",
                       box->fill, box->line, box->line_width);
    for (; box != boxes.end() && box->style() == style; ++box)
      svg += fmt::format("M{:g} {:g}h{:g}v{:g}h{:g}z", box->x, box->y, box->width, box->height,
                         -box->width);
    svg += "\"/>";
  }
  return svg;
}

}  // namespace

std::string to_svg(const Picture& picture) {
  const double width = picture.width + 2 * kPictureMargin;
  const double height = picture.height + 2 * kPictureMargin;
  const double pixels = std::clamp(1000 / std::max(width, height), 4.0, 22.0);
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{0:.0f}" height="{1:.0f}" viewBox="{2:g} {2:g} {3:g} {4:g}">)"
      "\n<title>{5}</title>\n"
      R"(<rect x="{2:g}" y="{2:g}" width="{3:g}" height="{4:g}" fill="#fff"/>)",
      width * pixels, height * pixels, -kPictureMargin, width, height, escape_xml(picture.title));
  svg += svg_boxes(picture.boxes);
  for (const auto& [spots, colour, line_width, fill] : picture.lines) {
    svg += fmt::format(
        "\n<polyline fill=\"{}\" stroke=\"#{:06x}\" stroke-width=\"{:g}\" "
        "stroke-linejoin=\"round\" points=\"",
        fill ? fmt::format("#{:06x}", *fill) : "none", colour, line_width);
    for (const auto [x, y] : spots) svg += fmt::format("{:.6g},{:.6g} ", x, y);
    svg += "\"/>";
  }
  for (const auto& [centre, radius, fill, line] : picture.dots) {
    svg += fmt::format(
        "\n<circle cx=\"{:.5g}\" cy=\"{:.5g}\" r=\"{:.3g}\" fill=\"#{:06x}\" stroke=\"#{:06x}\" "
        "stroke-width=\"{:.3g}\"/>",
        centre.x, centre.y, radius, fill, line, kDotLine * radius);
  }
  // Some renderers mishandle tiny fonts, so text is set large and scaled down.
  for (const auto& [base, words, size, align, colour] : picture.texts) {
    svg += fmt::format(
        "\n<text transform=\"translate({:g} {:g}) scale({:g})\" font-size=\"20\" "
        "text-anchor=\"{}\" fill=\"#{:06x}\" font-family=\"Helvetica,Arial,sans-serif\">{}</text>",
        base.x, base.y, size / 20,
        align == 0   ? "start"
        : align == 1 ? "end"
                     : "middle",
        colour, escape_xml(words));
  }
  return svg + "\n</svg>\n";
}

}  // namespace dominomax
