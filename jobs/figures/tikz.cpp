#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <tuple>

#include "common/escape.hpp"
#include "jobs/figures/picture.hpp"

namespace dominomax {
namespace {

std::string tikz_words(std::string_view words) {
  using Symbol = std::pair<std::string_view, std::string_view>;
  constexpr std::array kSymbols{Symbol{"ψ̄", "$\\bar\\psi$"}, Symbol{"ψ̃", "$\\tilde\\psi$"},
                                Symbol{"ψ", "$\\psi$"}, Symbol{"−", "$-$"}};
  std::string tex;
  while (!words.empty()) {
    const auto* symbol =
        std::ranges::find_if(kSymbols, [&](const Symbol& s) { return words.starts_with(s.first); });
    tex +=
        symbol == kSymbols.end() ? escape_latex(words.substr(0, 1)) : std::string(symbol->second);
    words.remove_prefix(symbol == kSymbols.end() ? 1 : symbol->first.size());
  }
  return tex;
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
    const auto style_of = [](const Picture::Box& box) {
      return std::tuple(box.fill, box.line, box.line_width);
    };
    std::string tex;
    for (auto box = all.begin(); box != all.end();) {
      const auto style = style_of(*box);
      tex += fmt::format("\\path[fill={}{}]", name(box->fill), stroke(box->line, box->line_width));
      for (int i = 0; i < kBoxesInPath && box != all.end() && style_of(*box) == style; ++box, ++i)
        tex += fmt::format("({:g},{:g})rectangle+({:g},{:g})", box->x, box->y, box->width,
                           box->height);
      tex += ";\n";
    }
    return tex;
  }

  [[nodiscard]] const std::string& definitions() const { return definitions_; }

 private:
  double points_;
  std::set<Colour> defined_;
  std::string definitions_;
};

}  // namespace

std::string to_tikz(const Picture& picture) {
  const double points = picture.points_per_unit();
  Tikz tikz(points);
  std::string body = tikz.boxes(picture.boxes);
  for (const auto& [spots, colour, width] : picture.lines) {
    body += fmt::format("\\path[line join=round{}]", tikz.stroke(colour, width));
    for (const Picture::Spot& spot : spots)
      body += fmt::format("{}({:.3f},{:.3f})", &spot == spots.data() ? "" : "--", spot.x, spot.y);
    body += ";\n";
  }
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
        tikz.name(colour), size * points / 11, base.x, base.y, tikz_words(words));
  }
  return fmt::format(
      "% {0}\n% Needs "
      "\\usepackage{{tikz}}.\n\\begin{{tikzpicture}}[x={1:.3f}pt,y=-{1:.3f}pt]\n{2}{3}\\end{{"
      "tikzpicture}}\n",
      escape_latex(picture.title), points, tikz.definitions(), body);
}

}  // namespace dominomax
