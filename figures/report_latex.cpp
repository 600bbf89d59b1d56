#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <utility>

#include "common/escape.hpp"
#include "common/text.hpp"
#include "figures/report.hpp"

namespace dominomax {
namespace {

/// The text of a page in the article class, in points, less room for the notes and a caption.
constexpr double kPageWidth = 343;
constexpr double kPageHeight = 450;

/// A longer name or count goes on in the next line.
constexpr std::size_t kLongestLine = 32;

struct Font {
  const char* name;
  double digit;  ///< The width of a bold one.
  double line;
  double padding;  ///< On each side of a cell.
};
constexpr std::array kFonts{Font{"small", 5.3, 11, 5}, Font{"footnotesize", 4.9, 9.5, 3},
                            Font{"scriptsize", 4.2, 8, 2}, Font{"tiny", 3.5, 6, 1.2}};

/// The count that a reader looks for is marked: bold if it is proven, and else with its bound.
std::string latex_cell(const Column& column, const Finding& finding, const std::string& text) {
  const bool proven = finding.is_proven();
  const bool is_short = text.size() <= kLongestLine;
  if (column.name == "board" && finding.n && is_short)
    return fmt::format("${}_{{{}}}$", finding.board_title().front(), finding.n->str());
  const bool is_optimum = column.name == "maximum" || column.name == "optimum";
  if (const std::size_t dots = text.find(".."); is_optimum && dots != std::string::npos)
    return std::string(text).replace(dots, 2, "--");
  const bool is_bold = (is_optimum || column.name == "lower") && proven;
  if (is_bold && is_short) return fmt::format("\\textbf{{{}}}", text);
  const std::u32string characters = decode_text(text);
  if (characters.size() <= kLongestLine) return escape_latex(text);
  std::vector<std::string> lines;
  for (std::size_t first = 0; first < characters.size(); first += kLongestLine)
    lines.push_back(escape_latex(encode_text(characters.substr(first, kLongestLine))));
  return fmt::format("{}\\begin{{tabular}}[t]{{@{{}}l@{{}}}}{}\\end{{tabular}}",
                     is_bold ? "\\bfseries" : "", fmt::join(lines, "\\\\"));
}

class LatexTable {
 public:
  LatexTable(const ReportTable& table, std::vector<Column> columns) : columns_(std::move(columns)) {
    std::vector<std::size_t> widths;
    widths.reserve(columns_.size());
    for (const Column& column : columns_)
      widths.push_back(std::max<std::size_t>(
          2, column.name == "maximum" ? 4 : decode_text(column.heading).size()));
    for (const Finding& finding : table.findings) {
      auto cells = cells_of(finding);
      std::vector<std::string>& row = rows_.emplace_back();
      for (std::size_t i = 0; i < columns_.size(); ++i) {
        const std::string& text = cells[columns_[i].name];
        row.push_back(latex_cell(columns_[i], finding, text));
        widths[i] = std::max(widths[i],
                             row.back().starts_with('$') ? 4 : std::min(text.size(), kLongestLine));
      }
    }
    for (const std::size_t width : widths) characters_ += static_cast<double>(width);
  }

  [[nodiscard]] bool fits_the_width() const { return blocks(kFonts[2]) > 0; }

  /// Long tables run in blocks side by side. The font is the largest that needs one page. Failing
  /// that, it is the smallest that is pleasant, or the one that the width forces.
  [[nodiscard]] std::vector<std::string> pages() const {
    const auto* font = std::ranges::find_if(
        kFonts, [&](const Font& f) { return blocks(f) * lines(f) >= rows_.size(); });
    if (font >= &kFonts.back()) font = blocks(kFonts[2]) > 0 ? &kFonts[2] : &kFonts.back();
    const std::size_t most = std::max<std::size_t>(1, blocks(*font)) * lines(*font);
    const std::size_t pages = (rows_.size() + most - 1) / most;
    std::vector<std::string> all;
    for (std::size_t page = 0; page < pages; ++page) {
      const std::size_t first = rows_.size() * page / pages;
      all.push_back(tabular(
          *font, std::span(rows_).subspan(first, rows_.size() * (page + 1) / pages - first)));
    }
    return all;
  }

 private:
  [[nodiscard]] std::size_t blocks(const Font& font) const {
    return static_cast<std::size_t>(
        kPageWidth /
        (characters_ * font.digit + 2 * font.padding * static_cast<double>(columns_.size())));
  }
  static std::size_t lines(const Font& font) {
    return static_cast<std::size_t>(kPageHeight / font.line);
  }

  [[nodiscard]] std::string notes() const {
    const auto has = [&](std::string_view name) {
      return std::ranges::count(columns_, name, &Column::name) > 0;
    };
    std::string text;
    if (has("maximum") || has("optimum"))
      text += fmt::format(
          " A bold {} is proven. An open or unchecked one is a range, from the best packing to a "
          "proved bound.",
          has("maximum") ? "maximum" : "optimum");
    if (has("lower"))
      text += " A bold lower bound is the proven maximum; any other is open or unchecked.";
    if (has("paper_upper"))
      text += " $\\bar\\psi_n$ is the upper bound claimed in arXiv:2305.04544.";
    if (std::ranges::count(columns_, Column::Kind::kOfPacking, &Column::kind) > 0)
      return text + " $\\dagger$~Depends on the packing that happened to be found.";
    return text + " No column depends on the packing that happened to be found.";
  }

  [[nodiscard]] std::string tabular(const Font& font,
                                    std::span<const std::vector<std::string>> rows) const {
    const std::size_t across = (rows.size() + lines(font) - 1) / lines(font);
    const std::size_t down = (rows.size() + across - 1) / across;
    std::string alignment;
    std::vector<std::string> headings;
    for (std::size_t block = 0; block < across; ++block) {
      if (block > 0) alignment += '|';
      for (const Column& column : columns_) {
        alignment += column.kind == Column::Kind::kWords ? 'l' : 'r';
        headings.push_back(fmt::format(
            "{}{}", column.latex, column.kind == Column::Kind::kOfPacking ? "$^\\dagger$" : ""));
      }
    }
    std::string tex = fmt::format(
        "{{\\{}\\setlength{{\\tabcolsep}}{{{}pt}}\\centering\n\\begin{{tabular}}{{{}}}"
        "\n\\toprule\n{} \\\\\n\\midrule\n",
        font.name, font.padding, alignment, fmt::join(headings, " & "));
    for (std::size_t line = 0; line < down; ++line) {
      std::vector<std::string> cells;
      for (std::size_t i = line; i < rows.size(); i += down)
        cells.insert(cells.end(), rows[i].begin(), rows[i].end());
      tex += fmt::format("{} \\\\\n", fmt::join(cells, " & "));
    }
    return tex + fmt::format(
                     "\\bottomrule\n\\end{{tabular}}\\par\\nobreak\\smallskip\n\\scriptsize{}\\par}"
                     "}\\medskip\n",
                     notes());
  }

  std::vector<Column> columns_;
  std::vector<std::vector<std::string>> rows_;
  double characters_ = 0;
};

std::string default_columns(std::span<const Finding> findings) {
  const auto like_first = [&](const Finding& each) {
    return each.n && each.shape == findings.front().shape;
  };
  const bool sized =
      std::ranges::any_of(findings, [](const Finding& each) { return each.n.has_value(); });
  return fmt::format("{},maximum{}{}", std::ranges::all_of(findings, like_first) ? "n" : "board",
                     sized ? ",paper_lower,paper_upper" : "",
                     findings.size() > 100 ? "" : ",proof");
}

/// Columns that do not fit go on in a further table, which repeats the first.
std::vector<std::string> all_pages(const ReportTable& table) {
  const std::vector<Column>& columns = table.columns;
  std::vector<std::string> pages;
  std::vector<Column> fitting;
  const auto close = [&] {
    std::ranges::move(LatexTable(table, fitting).pages(), std::back_inserter(pages));
  };
  for (const Column& column : columns) {
    fitting.push_back(column);
    if (fitting.size() <= 2 || LatexTable(table, fitting).fits_the_width()) continue;
    fitting.pop_back();
    close();
    fitting = {columns.front(), column};
  }
  close();
  return pages;
}

/// In blocks of rows and columns that each fit a page.
std::vector<std::string> pages_of_grid(const Rectangles& grid) {
  const Font& font = kFonts[1];
  const std::vector<std::vector<std::string>> lines = grid.lines();
  std::size_t widest = 2;
  for (const auto& line : lines)
    widest = std::max(widest, std::ranges::max(line, {}, &std::string::size).size());
  const auto across =
      static_cast<std::size_t>(kPageWidth /
                               (font.digit * static_cast<double>(widest) + 2 * font.padding)) -
      1;
  const auto down = static_cast<std::size_t>(kPageHeight / font.line) - 1;
  std::vector<std::string> pages;
  for (std::size_t top = 1; top < lines.size(); top += down) {
    for (std::size_t left = 1; left < lines[0].size(); left += across) {
      const std::size_t count = std::min(across, lines[0].size() - left);
      const auto line_of = [&](std::size_t row) {
        return fmt::format("{} & {} \\\\\n", lines[row][0],
                           fmt::join(std::span(lines[row]).subspan(left, count), " & "));
      };
      std::string body;
      for (std::size_t row = top; row < std::min(top + down, lines.size()); ++row)
        body += line_of(row);
      pages.push_back(
          fmt::format("{{\\{}\\setlength{{\\tabcolsep}}{{{}pt}}\\centering\n\\begin{{tabular}}{{r|{"
                      "}}}\n\\toprule\n{}\\midrule\n{}"
                      "\\bottomrule\n\\end{{tabular}}\\par\\nobreak\\smallskip\n\\scriptsize A "
                      "number is proven. An open or unchecked one is a range.\\par}}\\medskip\n",
                      font.name, font.padding, std::string(count, 'r'), line_of(0), body));
    }
  }
  return pages;
}

}  // namespace

std::string latex_report(const ReportTable& given) {
  const ReportTable table = given.laid_out(default_columns(given.findings));
  const std::optional<Rectangles> grid = given.grid();
  const bool floats = table.caption || table.latex_caption || table.label;
  const std::string caption =
      table.latex_caption.value_or(escape_latex(table.caption.value_or("Maximum packings")));
  std::string tex = "% Needs \\usepackage{booktabs}.\n";
  for (bool first = true;
       const std::string& page : grid ? pages_of_grid(*grid) : all_pages(table)) {
    const std::string end =
        std::exchange(first, false)
            ? fmt::format("}}\\label{{{}}}", table.label.value_or("tab:dominomax"))
            : " (continued)}";
    tex += floats ? fmt::format(
                        "\\begin{{table}}[htbp]\n\\caption{{{}{}\\smallskip\n{}\\end{{table}}\n",
                        caption, end, page)
                  : "\\par\\medskip\n" + page;
  }
  return tex;
}

}  // namespace dominomax
