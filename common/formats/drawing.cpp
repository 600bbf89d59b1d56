#include "common/formats/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "common/text.hpp"

namespace dominomax {
namespace {

using Rows = std::vector<std::string>;

std::array<Place, 4> neighbours(Place cell) {
  return {{{cell.row - 1, cell.col},
           {cell.row, cell.col - 1},
           {cell.row, cell.col + 1},
           {cell.row + 1, cell.col}}};
}

char mark_at(const Rows& rows, Place at) {
  const bool inside =
      at.row >= 0 && at.row < std::ssize(rows) && at.col >= 0 && at.col < std::ssize(rows[at.row]);
  return inside ? rows[at.row][at.col] : ' ';
}

/// The cells with the mark of `first` that are joined to it.
std::vector<Place> take_group(Rows& rows, Place first) {
  const char mark = std::exchange(rows[first.row][first.col], '.');
  std::vector<Place> group{first};
  for (std::size_t i = 0; i < group.size(); ++i) {
    for (const Place next : neighbours(group[i])) {
      if (mark_at(rows, next) != mark) continue;
      rows[next.row][next.col] = '.';
      group.push_back(next);
    }
  }
  return group;
}

/// The first cell in row order can pair only rightward or downward. In a legal packing just one of
/// the two is marked; where both are, dominoes touch whichever is taken.
std::vector<Place> take_pair(Rows& rows, Place first) {
  const auto is_open = [&](int down, int right) {
    return mark_at(rows, {first.row + down, first.col + right}) == '#';
  };
  int run = 1;
  while (is_open(0, run)) ++run;
  const bool flat = run > 1 && (run % 2 == 0 || !is_open(1, 0));
  if (!is_open(0, 0) || (!flat && !is_open(1, 0))) return {};
  const Place second{first.row + (flat ? 0 : 1), first.col + (flat ? 1 : 0)};
  rows[first.row][first.col] = rows[second.row][second.col] = '.';
  return {first, second};
}

std::string heading_for(const Model& model, std::size_t count) {
  return fmt::format("; {} {}", count, model.is_usual() ? "dominoes" : "pieces: " + model.title());
}

}  // namespace

std::optional<Drawing> Drawing::of(std::span<const Line> text, const std::string& source,
                                   int max_side) {
  Drawing drawing{source};
  std::size_t blanks = 0;
  for (const auto& [number, whole] : text) {
    if (trimmed(whole).starts_with(U';')) {
      if (drawing.heading.empty()) drawing.heading = encode_text(trimmed(whole));
      continue;
    }
    std::string row;
    for (const char32_t c : without_trailing(whole)) {
      row.push_back(is_one_of(kSpaces, c) ? ' ' : static_cast<char>(c));
      if (row.back() != ' ' && c != U'.' && c != U'#' &&
          (c > U'z' || kLetters.find(row.back()) == std::string_view::npos))
        return std::nullopt;
    }
    blanks += drawing.rows.empty() || !row.empty() ? 0 : 1;
    if (row.empty()) continue;
    if (std::cmp_greater(std::max(row.size(), drawing.rows.size() + blanks + 1), max_side)) {
      if (row.find_first_of(kLetters) != std::string::npos) return std::nullopt;
      refuse(source, number, std::min<std::size_t>(row.size() - 1, max_side), over_limit(max_side));
    }
    drawing.rows.resize(drawing.rows.size() + std::exchange(blanks, 0));
    drawing.rows.push_back(std::move(row));
    drawing.lines.resize(drawing.rows.size(), number);
  }
  return drawing;
}

Board Drawing::board() const {
  std::size_t cols = 0;
  for (const std::string& row : rows) cols = std::max(cols, row.size());
  Board board(static_cast<int>(rows.size()), static_cast<int>(cols));
  board.for_each_place([&](Place at) {
    if (mark_at(rows, at) != ' ') board.add(at);
  });
  return board;
}

bool Drawing::has_marks() const {
  return std::ranges::any_of(rows, [](const std::string& row) {
    return row.find_first_not_of(". ") != std::string::npos;
  });
}

std::optional<Model> Drawing::model() const {
  if (heading.ends_with(" dominoes")) return Model{};
  constexpr std::string_view kLead = " pieces: ";
  const std::size_t lead = heading.find(kLead);
  return lead == std::string::npos ? std::nullopt
                                   : Model::titled(heading.substr(lead + kLead.size()));
}

// `construct` writes no heading. Its packings are known by their boards, which they fill.
bool Drawing::is_ours() const try {
  const Model named = model().value_or(Model{});
  const Packing packing = legal_packing(named);
  const int n = static_cast<int>(rows.size());
  const Board cells = board();
  return heading == heading_for(named, packing.size()) ||
         (cells == Board::diamond(n) && std::ssize(packing) >= n * n / 12) ||
         (cells == Board::rectangle(n, n) && std::ssize(packing) >= area_bound(cells.dominoes()));
} catch (const IllegalPacking&) {
  return false;
}

Packing Drawing::pieces(const Model& model) const {
  if (model.rule) return pieces_under_rule(model);
  const std::vector<Form> forms = model.forms();
  Packing packing;
  Rows left = rows;
  board().for_each_place([&](Place at) {
    if (mark_at(left, at) == ' ' || mark_at(left, at) == '.') return;
    const auto piece =
        Placement::of(model.is_usual() ? take_pair(left, at) : take_group(left, at), model.touch());
    if (!piece || !std::ranges::binary_search(forms, piece->form)) {
      throw IllegalPacking(locate(
          {{at.row, at.col, {}},
           model.is_usual()
               ? "this mark is left over: it is half a domino, or dominoes touch here"
               : "the cells that are joined to this one are no placement of " + model.title()}));
    }
    packing.push_back(*piece);
  });
  return packing;
}

Packing Drawing::legal_packing(const Model& model) const {
  Packing packing = pieces(model);
  if (const std::vector<Fault> faults =
          faults_of(Problem{.name = source, .board = board(), .model = model}, packing, 1);
      !faults.empty())
    throw IllegalPacking(locate(faults.front()));
  return packing;
}

std::string Drawing::locate(const Fault& fault) const {
  return fmt::format("{}: line {}, column {}: {}", source,
                     lines.at(std::min<std::size_t>(fault.placement.row, lines.size() - 1)),
                     fault.placement.col + 1, fault.text);
}

Rows board_rows(const Board& board, const Packing& packing) {
  Rows rows(board.rows(), std::string(board.cols(), ' '));
  board.for_each_place([&](Place at) { rows[at.row][at.col] = board.contains(at) ? '.' : ' '; });
  for (std::size_t turn = 0; const Placement& placement : packing) {
    char mark = '#';
    if (placement.form.touch() == Touch::kFreely) {
      std::string near = "#";
      placement.for_each_cell([&](Place cell) {
        for (const Place next : neighbours(cell)) near.push_back(mark_at(rows, next));
      });
      while (near.find(mark) != std::string::npos) mark = kLetters[turn++ % kLetters.size()];
    }
    placement.for_each_cell([&](Place cell) { rows[cell.row][cell.col] = mark; });
  }
  for (std::string& row : rows) row.erase(row.find_last_not_of(' ') + 1);
  return rows;
}

std::string board_text(const Board& board, const Packing& packing) {
  std::string text;
  for (const std::string& row : board_rows(board, packing)) text.append(row).push_back('\n');
  return text;
}

std::string packing_file(const Problem& problem, const Packing& packing) {
  return heading_for(problem.model, packing.size()) + '\n' + board_text(problem, packing);
}

}  // namespace dominomax
