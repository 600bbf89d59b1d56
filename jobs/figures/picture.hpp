#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace dominomax {

/// 0xRRGGBB.
using Colour = std::uint32_t;

/// A drawing of boxes, in units of one cell, with y running down. It knows no file format.
struct Picture {
  struct Box {
    double x = 0;
    double y = 0;
    double width = 1;
    double height = 1;
    Colour fill = 0;
    Colour line = 0;
    double line_width = 0;
  };
  struct Swatch {
    Colour fill = 0;
    std::string label;  ///< Our own plain words, never the user's.
  };

  std::string title;  ///< Any text.
  double width = 0;
  double height = 0;
  std::vector<Box> boxes;
  std::vector<Swatch> legend;
};

std::string to_svg(const Picture& picture);
/// A tikzpicture, to \input in a document that loads TikZ.
std::string to_tikz(const Picture& picture);

}  // namespace dominomax
