#include <fmt/format.h>

#include <set>

#include "common/error.hpp"
#include "common/escape.hpp"
#include "figures/picture.hpp"

namespace dominomax {
namespace {

// What pdflatex can hold, with its usual five million words.
constexpr std::size_t kMostPlainShapes = 6000;
constexpr std::size_t kMostShapes = 50000;
constexpr std::size_t kMostTexts = 3500;

/// A cell's grid line is lost in this, but the outline of anything larger stays as a gap.
std::vector<Picture::Box> joined_runs(const std::vector<Picture::Box>& boxes) {
  std::vector<Picture::Box> runs;
  for (Picture::Box box : boxes) {
    if (box.width * box.height > 1) {
      box = {box.x + box.line_width, box.y + box.line_width, box.width - 2 * box.line_width,
             box.height - 2 * box.line_width, box.fill};
    }
    const bool continues = !runs.empty() && runs.back().fill == box.fill &&
                           runs.back().y == box.y && runs.back().height == box.height &&
                           runs.back().x + runs.back().width == box.x;
    if (continues) {
      runs.back().width += box.width;
    } else {
      runs.push_back(box);
    }
  }
  return runs;
}

bool is_rectangle(const Picture::Line& line) {
  const std::vector<Picture::Spot>& at = line.spots;
  return at.size() == 5 && at[0].y == at[1].y && at[1].x == at[2].x && at[2].y == at[3].y &&
         at[3].x == at[0].x && at[4].x == at[0].x && at[4].y == at[0].y;
}

class Tikz {
 public:
  explicit Tikz(double points) : points_(points) {}

  std::string name(Colour colour) {
    if (defined_.insert(colour).second)
      definitions_ += fmt::format("\\definecolor{{dmx{0:06X}}}{{HTML}}{{{0:06X}}}\n", colour);
    return fmt::format("dmx{:06X}", colour);
  }
  std::string stroke(Colour colour, double width) {
    return width > 0 ? fmt::format(",draw={},line width={:.3f}pt", name(colour), width * points_)
                     : "";
  }

  /// TeX's memory is small, so a path holds only so many boxes.
  std::string boxes(const std::vector<Picture::Box>& all) {
    constexpr int kBoxesInPath = 40;
    std::string tex;
    for (auto box = all.begin(); box != all.end();) {
      const auto style = box->style();
      tex += fmt::format("\\path[fill={}{}]", name(box->fill), stroke(box->line, box->line_width));
      for (int i = 0; i < kBoxesInPath && box != all.end() && box->style() == style; ++box, ++i)
        tex += fmt::format("({:g},{:g})rectangle+({:g},{:g})", box->x, box->y, box->width,
                           box->height);
      tex += ";\n";
    }
    return tex;
  }

  std::string lines(const std::vector<Picture::Line>& all) {
    std::string tex;
    for (const auto& [spots, colour, width, fill] : all) {
      tex += fmt::format("\\path[line join=round{}{}]", stroke(colour, width),
                         fill ? ",fill=" + name(*fill) : "");
      for (const Picture::Spot& spot : spots)
        tex += fmt::format("{}({:.3f},{:.3f})", &spot == spots.data() ? "" : "--", spot.x, spot.y);
      tex += ";\n";
    }
    return tex;
  }

  /// The boxes and lines of a large picture, by PGF's lowest layer. That takes a tenth of the
  /// memory.
  std::string compact_shapes(const Picture& picture) {
    std::string tex = fmt::format("\\useasboundingbox(0,0)rectangle({:g},{:g});\n", picture.width,
                                  picture.height);
    for (const auto& [letter, command] :
         {std::pair('R', "rect"), std::pair('M', "moveto"), std::pair('L', "lineto"),
          std::pair('F', "fill"), std::pair('S', "stroke")})
      tex += fmt::format("\\expandafter\\let\\expandafter\\dmx{}\\csname pgfsys@{}\\endcsname\n",
                         letter, command);
    const auto rectangle = [&](double x, double y, double width, double height) {
      return fmt::format("\\dmxR{}{}\n", in_points({x, y}), in_points({width, height}));
    };
    // Outside the legend, outlines would be too thin to print. Without them a run of boxes is one
    // box.
    constexpr double kThinnestPoints = 0.3;
    std::vector<Picture::Box> outlined;
    std::vector<Picture::Box> plain;
    for (const Picture::Box& box : picture.boxes)
      (box.line_width * points_ >= kThinnestPoints ? outlined : plain).push_back(box);
    const std::vector<Picture::Box> runs = joined_runs(plain);
    for (auto box = runs.begin(); box != runs.end(); tex += "\\dmxF\n") {
      const Colour fill = box->fill;
      tex += fmt::format("\\pgfsetfillcolor{{{}}}\n", name(fill));
      for (; box != runs.end() && box->fill == fill; ++box)
        tex += rectangle(box->x, box->y, box->width, box->height);
    }
    for (auto line = picture.lines.begin(); line != picture.lines.end(); tex += "\\dmxS\n") {
      const auto style = std::pair(line->colour, line->width);
      tex += fmt::format("\\pgfsetstrokecolor{{{}}}\\pgfsetlinewidth{{{:.3f}pt}}\n",
                         name(line->colour), line->width * points_);
      for (; line != picture.lines.end() && std::pair(line->colour, line->width) == style; ++line) {
        const std::vector<Picture::Spot>& at = line->spots;
        if (is_rectangle(*line)) {
          tex += rectangle(at[0].x, at[0].y, at[2].x - at[0].x, at[2].y - at[0].y);
          continue;
        }
        for (const Picture::Spot& spot : at)
          tex += fmt::format("\\dmx{}{}\n", &spot == at.data() ? 'M' : 'L', in_points(spot));
      }
    }
    return tex + boxes(outlined);
  }

  [[nodiscard]] const std::string& definitions() const { return definitions_; }

 private:
  [[nodiscard]] std::string in_points(Picture::Spot spot) const {
    return fmt::format("{{{:.2f}pt}}{{{:.2f}pt}}", spot.x * points_, -spot.y * points_);
  }

  double points_;
  std::set<Colour> defined_;
  std::string definitions_;
};

}  // namespace

std::string to_tikz(const Picture& picture) {
  const double points = picture.points_per_unit();
  Tikz tikz(points);
  const std::size_t shapes = picture.boxes.size() + picture.lines.size();
  const bool has_fills = std::ranges::any_of(
      picture.lines, [](const Picture::Line& line) { return line.fill.has_value(); });
  if (picture.texts.size() > kMostTexts || (has_fills && shapes > kMostPlainShapes) ||
      (shapes > kMostPlainShapes &&
       joined_runs(picture.boxes).size() + picture.lines.size() > kMostShapes))
    throw InputError(
        "this picture is beyond TeX's memory. Write a .pdf, and use \\includegraphics");
  std::string body = shapes > kMostPlainShapes
                         ? tikz.compact_shapes(picture)
                         : tikz.boxes(picture.boxes) + tikz.lines(picture.lines);
  for (const auto& [centre, radius, fill, line] : picture.dots) {
    body +=
        fmt::format("\\path[fill={}{}]({:.3f},{:.3f})circle[radius={:.3f}pt];\n", tikz.name(fill),
                    tikz.stroke(line, kDotLine * radius), centre.x, centre.y, radius * points);
  }
  for (const auto& [base, words, size, align, colour] : picture.texts) {
    body += fmt::format(
        "\\node[anchor=base{},inner sep=0,text={},font=\\sffamily\\normalsize,scale={:.3f}] at "
        "({:.3f},{:.3f}) {{{}}};\n",
        align == 0   ? " west"
        : align == 1 ? " east"
                     : "",
        tikz.name(colour), size * points / 11, base.x, base.y, escape_latex(words));
  }
  return fmt::format(
      "% {0}\n% Needs "
      "\\usepackage{{tikz}}.\n\\begin{{tikzpicture}}[x={1:.3f}pt,y=-{1:.3f}pt]\n{2}{3}\\end{{"
      "tikzpicture}}\n",
      escape_latex(picture.title), points, tikz.definitions(), body);
}

}  // namespace dominomax
