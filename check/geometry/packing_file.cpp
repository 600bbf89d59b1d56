#include "check/geometry/packing_file.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <optional>
#include <sstream>

#include "check/geometry/claim.hpp"

namespace check {
namespace {

/// The first line is as in "; 46 dominoes", or "; 9 pieces: L3, touch freely, turns none".
/// A piece is a group of cells that have one letter, or `#`, and are joined by their sides.
struct Drawing {
  std::string heading;
  Cells cells;
  int rows = 0;
  Json pieces = Json::array();

  explicit Drawing(const std::filesystem::path& path) {
    constexpr std::size_t kMostCharacters = 1U << 20U;
    std::string text = read_text(path, kMostCharacters);
    require(text.size() < kMostCharacters, "the file is too long for a packing");
    if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
    std::map<Cell, char> marks;
    std::istringstream lines(text);
    const char end = text.find('\n') == std::string::npos ? '\r' : '\n';
    for (std::string line; std::getline(lines, line, end);) {
      line.erase(line.find_last_not_of(" \t\r") + 1);
      if (line.starts_with(';')) {
        if (rows == 0 && heading.empty()) heading = line;
        continue;
      }
      for (int col = 0; col < std::ssize(line); ++col) {
        const auto mark = static_cast<unsigned char>(line[col]);
        require(mark == ' ' || mark == '.' || mark == '#' || std::isalpha(mark) != 0,
                "a packing has only letters, '#', '.' and spaces");
        if (mark != ' ') cells.emplace(rows, col);
        if (mark != ' ' && mark != '.') marks[{rows, col}] = line[col];
      }
      ++rows;
    }
    while (!marks.empty()) pieces.push_back(take_group(marks));
  }

  static std::vector<Cell> take_group(std::map<Cell, char>& marks) {
    const char mark = marks.begin()->second;
    std::vector<Cell> group{marks.extract(marks.begin()).key()};
    for (std::size_t i = 0; i < group.size(); ++i) {
      const auto [row, col] = group[i];
      for (const Cell& next :
           {Cell{row - 1, col}, {row + 1, col}, {row, col - 1}, {row, col + 1}}) {
        const auto found = marks.find(next);
        if (found != marks.end() && found->second == mark)
          group.push_back(marks.extract(found).key());
      }
    }
    return group;
  }

  /// What stands between `label` and the next comma of the heading.
  [[nodiscard]] std::optional<std::string> field(const std::string& label) const {
    const std::size_t at = heading.find(label);
    if (at == std::string::npos) return std::nullopt;
    const std::string rest = heading.substr(at + label.size());
    return rest.substr(0, rest.find(','));
  }

  [[nodiscard]] Model model() const {
    const std::optional<std::string> piece = field(" pieces: ");
    if (!piece) return {};
    within_limit(field(", touch ").has_value(),
                 "a drawing under a rule is checked only with the result beside it");
    return Model({{"piece", *piece},
                  {"piece_cells", cells_of_piece(*piece)},
                  {"touch", field(", touch ").value_or("")},
                  {"turns", field(", turns ").value_or("all")}});
  }

  /// Returns how many pieces there are.
  Int verify(const Model& model) const {
    const Int count = std::ssize(model.legal_packing(pieces, cells));
    Int stated = 0;
    char semicolon = 0;
    require(!(std::istringstream(heading) >> semicolon >> stated) || stated == count,
            "its first line gives another number than it draws");
    return count;
  }

  [[nodiscard]] std::string board() const {
    const int n = cells.empty() ? 0 : cells.rbegin()->first + 1;
    require(n <= kMaxSide, "the board is too large");
    const auto is_within = [n](const Cell& cell) { return cell.second < n; };
    if (std::ssize(cells) == n * n && std::ranges::all_of(cells, is_within))
      return "square-" + std::to_string(n);
    if (cells == diamond_cells(n)) return "diamond-" + std::to_string(n);
    return "the drawn board of " + std::to_string(cells.size()) + " cells";
  }
};

}  // namespace

std::string establish_packing(const std::filesystem::path& path) {
  const Drawing drawing(path);
  const Model model = drawing.model();
  return drawing.board() + model.title + " holds at least " + std::to_string(drawing.verify(model));
}

void verify_packing_beside(const std::filesystem::path& path, const Json& result) {
  const Drawing drawing(path);
  require(drawing.cells == listed_cells(result), "its board is not that of the result beside it");
  if (!result.contains("rule")) return static_cast<void>(drawing.verify(model_of(result)));
  // Its marks need not tell the pieces apart, so it is held against the result's own.
  const auto cells_under = [](const Json& pieces) {
    std::multiset<Cell> cells;
    for (const Json& piece : pieces) {
      for (const Json& cell : piece) cells.emplace(cell.at(0), cell.at(1));
    }
    return cells;
  };
  require(cells_under(drawing.pieces) == cells_under(result.at("pieces")) &&
              drawing.heading.starts_with("; " + std::to_string(result["pieces"].size()) + " "),
          "it does not draw the pieces of the result beside it");
}

}  // namespace check
