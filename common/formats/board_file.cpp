#include "common/formats/board_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "common/text.hpp"

namespace dominomax {
namespace {

/// The spaces that are one column wide: plain, no-break, figure and narrow no-break.
constexpr std::u32string_view kSpaces = U" \u00A0\u2007\u202F";
/// At a line's end a tab is as harmless as a space, and so is DOS's end-of-file mark.
constexpr std::u32string_view kTrailing = U" \u00A0\u2007\u202F\t\x1A";

struct Line {
  int number = 0;
  std::u32string_view text;
};

[[noreturn]] void refuse(const std::string& source, int line, std::size_t column,
                         std::string_view cause) {
  throw InputError(fmt::format("{}: line {}, column {}: {}", source, line, column + 1, cause));
}

std::string complaint_about(char32_t character) {
  if (character == U'\t') return "a tab has no fixed width; use spaces";
  if (character == kBadCharacter) return "these bytes are not UTF-8; save the file as UTF-8";
  const std::string shown = character > U' ' && character < 0x7F
                                ? fmt::format("'{}'", static_cast<char>(character))
                                : fmt::format("U+{:04X}", static_cast<unsigned>(character));
  return fmt::format("unknown character {}; a board has only '.', '#' and spaces", shown);
}

/// The lines that are rows: no comments, and no blank lines before or after the board.
std::vector<Line> rows_of(std::u32string_view text, const std::string& source, int max_side) {
  std::vector<Line> rows;
  std::size_t blanks = 0;
  for (int number = 1; !text.empty(); ++number) {
    std::u32string_view line = text.substr(0, text.find_first_of(U"\r\n"));
    text.remove_prefix(line.size());
    // A CRLF file that was converted once more has CR CR LF.
    const std::size_t feed = text.substr(0, 3).find_first_not_of(U'\r');
    const bool has_feed = feed != std::u32string_view::npos && text[feed] == U'\n';
    text.remove_prefix(has_feed ? feed + 1 : std::min<std::size_t>(1, text.size()));

    line = line.substr(0, line.find_last_not_of(kTrailing) + 1);
    if (line.empty()) {
      blanks += rows.empty() ? 0 : 1;
      continue;
    }
    if (line[line.find_first_not_of(kTrailing)] == U';') continue;
    for (std::size_t col = 0; col < line.size(); ++col) {
      if (line[col] != U'.' && line[col] != U'#' &&
          kSpaces.find(line[col]) == std::u32string_view::npos) {
        refuse(source, number, col, complaint_about(line[col]));
      }
    }
    if (std::cmp_greater(std::max(line.size(), rows.size() + blanks + 1), max_side)) {
      refuse(source, number, std::min<std::size_t>(line.size() - 1, max_side),
             fmt::format("the board is over the limit of {0}x{0}", max_side));
    }
    rows.resize(rows.size() + std::exchange(blanks, 0));
    rows.push_back({number, line});
  }
  return rows;
}

}  // namespace

BoardFile parse_board(std::string_view bytes, const std::string& source, int max_side) {
  const std::u32string text = decode_text(bytes);
  const std::vector<Line> rows = rows_of(text, source, max_side);
  std::size_t cols = 0;
  for (const Line& row : rows) cols = std::max(cols, row.text.size());

  const Board empty(static_cast<int>(rows.size()), static_cast<int>(cols));
  BoardFile file{source, empty, empty, {}};
  for (int row = 0; row < empty.rows(); ++row) {
    file.lines.push_back(rows[row].number);
    for (int col = 0; col < std::ssize(rows[row].text); ++col) {
      const char32_t character = rows[row].text[col];
      if (character == U'.' || character == U'#') file.board.add({row, col});
      if (character == U'#') file.marked.add({row, col});
    }
  }
  return file;
}

BoardFile read_board(const Path& path, int max_side) {
  const std::size_t limit = (std::size_t{4} << 20U) + std::size_t{2} * max_side * max_side;
  return parse_board(read_file(path, limit),
                     path == "-" ? "standard input" : printable(path.string()), max_side);
}

// The first unpaired cell in row order can pair only rightward or downward. In a legal packing
// just one of the two is marked; where both are, dominoes touch whichever is taken.
Packing BoardFile::dominoes() const {
  Packing found;
  Board paired(board.rows(), board.cols());
  const auto open = [&](Place cell) { return marked.contains(cell) && !paired.contains(cell); };
  for (int row = 0; row < board.rows(); ++row) {
    for (int col = 0; col < board.cols(); ++col) {
      if (!open({row, col})) continue;
      int run = 1;
      while (open({row, col + run})) ++run;
      const bool flat = run > 1 && (run % 2 == 0 || !open({row + 1, col}));
      const Place partner = flat ? Place{row, col + 1} : Place{row + 1, col};
      if (!open(partner)) {
        throw IllegalPacking(
            fmt::format("{}: line {}, column {}: this '#' is left over: it is half a domino, or "
                        "dominoes touch here",
                        source, lines[row], col + 1));
      }
      paired.add(partner);
      found.push_back(Domino::on({row, col}, partner));
    }
  }
  return found;
}

Packing BoardFile::legal_packing() const {
  Packing packing = dominoes();
  if (const std::vector<Fault> faults = faults_of(board, packing, 1); !faults.empty()) {
    throw IllegalPacking(locate(faults.front()));
  }
  return packing;
}

std::string BoardFile::locate(const Fault& fault) const {
  return fmt::format("{}: line {}, column {}: {}", source, lines[fault.domino.row],
                     fault.domino.col + 1, fault.text);
}

std::vector<std::string> board_rows(const Board& board, const Packing& packing) {
  std::vector<std::string> rows(board.rows(), std::string(board.cols(), ' '));
  for (int row = 0; row < board.rows(); ++row) {
    for (int col = 0; col < board.cols(); ++col) {
      if (board.contains(Place{row, col})) rows[row][col] = '.';
    }
  }
  for (const Domino& domino : packing) {
    for (const Place cell : domino.cells()) rows[cell.row][cell.col] = '#';
  }
  for (std::string& row : rows) row.erase(row.find_last_not_of(' ') + 1);
  return rows;
}

std::string board_text(const Board& board, const Packing& packing) {
  std::string text;
  for (const std::string& row : board_rows(board, packing)) text.append(row).push_back('\n');
  return text;
}

}  // namespace dominomax
