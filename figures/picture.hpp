#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace dominomax {

/// 0xRRGGBB.
using Colour = std::uint32_t;

/// Okabe and Ito's colours, and tints of them. Those that must be told apart also differ in
/// lightness, so they survive colour blindness and grey print.
namespace colours {
inline constexpr Colour kWhite = 0xFFFFFF;
inline constexpr Colour kInk = 0x1A1A1A;
inline constexpr Colour kNavy = 0x003F6B;
inline constexpr Colour kBlue = 0x0072B2;
inline constexpr Colour kSky = 0xA9D3EE;
inline constexpr Colour kOrange = 0xE69F00;
inline constexpr Colour kSand = 0xF7D48A;
inline constexpr Colour kRust = 0xB34700;
inline constexpr Colour kGrey = 0xE4E4E4;
inline constexpr Colour kWall = 0x4D4D4D;
inline constexpr Colour kSlate = 0x777777;
}  // namespace colours

/// A drawing, in units of one cell, with y running down. It knows no file format.
/// Its boxes are drawn first, then its lines, its dots and its texts.
struct Picture {
  struct Spot {
    double x = 0;
    double y = 0;
  };
  struct Box {
    double x = 0;
    double y = 0;
    double width = 1;
    double height = 1;
    Colour fill = 0;
    Colour line = 0;
    double line_width = 0;

    [[nodiscard]] auto style() const { return std::tuple(fill, line, line_width); }
  };
  struct Line {
    std::vector<Spot> spots;
    Colour colour = 0;
    double width = 0;
    std::optional<Colour> fill{};  ///< Of a line that is closed.
  };
  struct Dot {
    Spot centre;
    double radius = 0;
    Colour fill = 0;
    Colour line = 0;
  };
  /// One line of any text. Each writer escapes it.
  struct Text {
    Spot base;
    std::string words;
    double size = 1;
    double align = 0;  ///< The share of its width that lies left of `base`.
    Colour colour = colours::kInk;
  };
  struct Swatch {
    Colour fill = 0;
    std::string label;
  };

  std::string title;  ///< Any text.
  double width = 0;
  double height = 0;
  std::vector<Box> boxes{};
  std::vector<Line> lines{};
  std::vector<Dot> dots{};
  std::vector<Text> texts{};

  /// Adds another picture, with its top-left corner there, and grows to hold it.
  void place(const Picture& other, Spot at, double scale = 1);
  /// Adds a line below. A long one gets a smaller font.
  void add_caption(const std::string& words);
  /// Adds rows of swatches below, at a size that suits the whole.
  void add_legend(const std::vector<Swatch>& legend);
  /// In printer's points: about the width of a page's text, unless the picture is small.
  [[nodiscard]] double points_per_unit() const;
};

/// A dot's outline, as a share of its radius.
inline constexpr double kDotLine = 0.45;
/// The empty margin round a picture.
inline constexpr double kPictureMargin = 0.5;

/// A guess that is seldom too small.
double text_width(const std::string& words, double size);

std::string to_svg(const Picture& picture);
/// A tikzpicture, to \input in a document that loads TikZ.
std::string to_tikz(const Picture& picture);
/// These load Cairo when they are called, so the solver builds and runs without it.
std::string to_pdf(const Picture& picture);
std::string to_png(const Picture& picture);

using PictureWriter = std::string (*)(const Picture&);
/// By the extension of `-o`; SVG for standard output. Throws InputError at any other.
PictureWriter writer_for(const std::optional<std::string>& output);

}  // namespace dominomax
