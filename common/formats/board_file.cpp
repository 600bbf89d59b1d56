#include "common/formats/board_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "common/formats/board_forms.hpp"
#include "common/text.hpp"

namespace dominomax {
namespace {

std::string complaint_about(char32_t character) {
  if (character == U'\t') return "a tab has no fixed width; use spaces";
  if (character == kBadCharacter) return "these bytes are not UTF-8; save the file as UTF-8";
  const std::string shown = character > U' ' && character < 0x7F
                                ? fmt::format("'{}'", static_cast<char>(character))
                                : fmt::format("U+{:04X}", static_cast<unsigned>(character));
  return fmt::format(
      "unknown character {}; a board has only '.', '#' and spaces, unless --cells names others",
      shown);
}

/// The lines that are rows: no comments, and no blank lines before or after the board.
std::vector<Line> rows_of(std::span<const Line> lines, const std::string& source, int max_side) {
  std::vector<Line> rows;
  std::size_t blanks = 0;
  for (auto [number, line] : lines) {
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

BoardFile parse_drawing(std::span<const Line> lines, const std::string& source, int max_side) {
  const std::vector<Line> rows = rows_of(lines, source, max_side);
  std::size_t cols = 0;
  for (const Line& row : rows) cols = std::max(cols, row.text.size());

  const Board empty(static_cast<int>(rows.size()), static_cast<int>(cols));
  BoardFile file{source, empty, empty, {}, {}, {}};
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

/// Whether there are cells in several columns, and all of those are even, or all odd.
bool has_every_other_column(const Board& board) {
  std::set<int> columns;
  board.for_each_place([&](Place at) {
    if (board.contains(at)) columns.insert(at.col);
  });
  return columns.size() > 1 &&
         std::ranges::all_of(columns, [&](int col) { return (col - *columns.begin()) % 2 == 0; });
}

/// Keeps the even columns of a drawing that has a space after each character.
BoardFile unspaced(BoardFile file) {
  Board narrow(file.board.rows(), (file.board.cols() + 1) / 2);
  file.marked = narrow;
  file.board.for_each_place([&](Place at) {
    if (file.board.contains(at)) narrow.add({at.row, at.col / 2});
  });
  file.board = narrow;
  file.aside += " Its empty columns only space it out.";
  return file;
}

}  // namespace

BoardFile parse_board(std::string_view bytes, const std::string& source,
                      const BoardReading& reading) {
  const std::u32string text = decode_text(bytes);
  const std::vector<Line> lines = lines_of(text);
  const auto other_form = [&] {
    const std::optional<BoardFile> image = parse_image(bytes, source, reading);
    return image ? image : parse_table(lines, source, reading);
  };
  if (reading.cells) {
    const BoardFile file = other_form().value();
    const bool drawing = file.form.starts_with("rows") && text.find(U' ') != std::u32string::npos;
    return drawing && has_every_other_column(file.board) ? unspaced(file) : file;
  }
  BoardFile drawing;
  try {
    drawing = parse_drawing(lines, source, reading.max_side);
  } catch (const InputError&) {
    if (const std::optional<BoardFile> file = other_form()) return *file;
    throw;
  }
  // Every row of a table can start with a semicolon, and pass for a comment.
  try {
    return drawing.board.cell_count() > 0 ? drawing : other_form().value_or(drawing);
  } catch (const InputError&) {
    return drawing;
  }
}

BoardFile read_board(const Path& path, const BoardReading& reading) {
  const std::size_t limit =
      (std::size_t{4} << 20U) + std::size_t{2} * reading.max_side * reading.max_side;
  return parse_board(read_file(path, limit),
                     path == "-" ? "standard input" : printable(path.string()), reading);
}

std::optional<std::string> BoardFile::reading() const {
  if (form.empty()) return std::nullopt;
  return fmt::format("{} was read as {}: {}x{}, with {}.{}", source, form, board.rows(),
                     board.cols(), counted(board.cell_count(), "cell"), aside);
}

std::vector<std::string> BoardFile::doubts() const {
  if (board.cell_count() == 0) {
    return {fmt::format("{} has no cells. {}", source,
                        form.empty() ? "Is it the file that you meant, and is it whole?"
                                     : "--cells names the characters that are cells")};
  }
  std::vector<std::string> all;
  if (form.empty() && has_every_other_column(board)) {
    all.push_back(source +
                  ": every other column is empty, as a space lies outside the board. If the spaces "
                  "only separate the cells, use --cells .");
  }
  try {
    static_cast<void>(legal_packing());
  } catch (const IllegalPacking&) {
    all.push_back(source +
                  ": its '#' are no packing, and were taken as cells, as were its '.'. If '#' is a "
                  "wall, use --cells . and if only '#' is a cell, --cells '#'");
  }
  return all;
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
      found.push_back(domino_on({row, col}, partner));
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
  return fmt::format("{}: line {}, column {}: {}", source, lines[fault.placement.row],
                     fault.placement.col + 1, fault.text);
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
