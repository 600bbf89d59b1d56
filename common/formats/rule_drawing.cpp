#include <algorithm>
#include <map>

#include "common/formats/drawing.hpp"
#include "common/geometry/ruled_board.hpp"

// Under a rule, a piece's cells need not be joined. All have its mark, and no piece nearby has
// that. Where a rule file has several pieces, a mark is the letter of that piece: a, b and so on.
namespace dominomax {
namespace {

bool is_lettered_by_piece(const Rule& rule) { return rule.file && rule.pieces.size() > 1; }

/// The steps to the cells that must have other marks than a piece's own. None if all can be `#`.
std::vector<Place> steps_to_other_marks(const Rule& rule) {
  const std::vector<Form> forms = rule.forms_placed();
  const std::vector<Place> sides = Near{Near::Kind::kSide}.steps(rule.lattice);
  if (std::ranges::all_of(forms, [](Form form) { return form.cell_count() == 1; }) &&
      forms.size() == 1)
    return {};
  if (std::ranges::all_of(forms, &Form::is_simple))
    return std::ranges::includes(rule.apart.steps(rule.lattice), sides) ? std::vector<Place>()
                                                                        : sides;
  int side = 1;
  for (const Form form : forms) side = std::max({side, form.height() - 1, form.width() - 1});
  return Near{Near::Kind::kKing, side}.steps(Lattice::kSquares);
}

}  // namespace

std::string board_text(const Problem& problem, const Packing& packing) {
  if (!problem.model.rule) return board_text(problem.board, packing);
  const Surface surface(problem);
  const std::vector<Place> steps = steps_to_other_marks(*problem.model.rule);
  std::vector<std::string> rows = board_rows(problem.board);
  for (std::size_t turn = 0; const Placement& each : packing) {
    std::string near;
    for (const Place cell : surface.places_near(each, steps, false)) {
      if (problem.board.contains(cell)) near += rows[cell.row][cell.col];
    }
    char mark = steps.empty() ? '#' : kLetters[turn++ % kLetters.size()];
    for (std::size_t tries = 0; near.find(mark) != std::string::npos && tries < kLetters.size();
         ++tries)
      mark = kLetters[turn++ % kLetters.size()];
    if (is_lettered_by_piece(*problem.model.rule)) mark = kLetters.at(each.form.number());
    for (const Place cell : surface.cells_of(each)) rows[cell.row][cell.col] = mark;
  }
  std::string text;
  for (const std::string& row : rows) text.append(row).push_back('\n');
  return text;
}

// The first cell that is left belongs to the one piece that fits its marks. Of several, it belongs
// to the one that has no cell with its mark beside it, and that no larger one holds.
Packing Drawing::pieces_under_rule(const Model& model) const {
  const Problem problem{.name = source, .board = board(), .model = model};
  const RuledBoard ruled(problem);
  std::map<Place, char> left;
  for (const Place cell : problem.board.cells()) {
    if (rows[cell.row][cell.col] != '.') left[cell] = rows[cell.row][cell.col];
  }
  std::multimap<Place, Placement> starting;
  for (const Placement& each : ruled.placements())
    starting.emplace(ruled.cells_of(each).front(), each);
  const std::vector<Place> sides = Near{Near::Kind::kSide}.steps(ruled.rule().lattice);

  Packing packing;
  while (!left.empty()) {
    const Place first = left.begin()->first;
    const char mark = left.begin()->second;
    const auto is_marked = [&](Place cell) { return left.contains(cell) && left.at(cell) == mark; };
    Packing options;
    for (auto [entry, end] = starting.equal_range(first); entry != end; ++entry) {
      const bool has_letter =
          !is_lettered_by_piece(ruled.rule()) || kLetters.at(entry->second.form.number()) == mark;
      if (has_letter && std::ranges::all_of(ruled.cells_of(entry->second), is_marked))
        options.push_back(entry->second);
    }
    const Packing all = options;
    const auto is_partial = [&](const Placement& each) {
      const auto holds_it = [&](const Placement& other) {
        return other != each && std::ranges::includes(ruled.cells_of(other), ruled.cells_of(each));
      };
      return std::ranges::count_if(ruled.places_near(each, sides, true), is_marked) >
                 each.form.cell_count() ||
             std::ranges::any_of(all, holds_it);
    };
    if (options.size() > 1) std::erase_if(options, is_partial);
    if (options.size() != 1)
      throw IllegalPacking(
          locate({{first.row, first.col, {}},
                  all.empty()
                      ? "the marks here are no placement of " + model.title()
                      : "the marks here can be read as several pieces. Give each its own letter"}));
    for (const Place cell : ruled.cells_of(packing.emplace_back(options.front()))) left.erase(cell);
  }
  return packing;
}

}  // namespace dominomax
