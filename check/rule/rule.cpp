#include "check/rule/rule.hpp"

#include <algorithm>

#include "check/geometry/claim.hpp"

namespace check {
namespace {

constexpr std::size_t kMostCellsOfAPiece = 16;
constexpr int kMostSide = 8;
constexpr std::size_t kMostPlacements = 10'000'000;

/// All maps that take the six or four neighbours of a cell onto each other.
std::vector<Affine> turns_among(const Cells& neighbours) {
  std::vector<Affine> turns;
  for (const Cell& down : neighbours) {
    for (const Cell& right : neighbours) {
      if (const Affine turn{down, right}; turn(neighbours) == neighbours) turns.push_back(turn);
    }
  }
  return turns;
}

std::uint64_t mask_of(const Cells& cells) {
  std::uint64_t mask = 0;
  for (const auto& [row, col] : cells) {
    require(row < kMostSide && col < kMostSide, "a piece is too large");
    mask |= std::uint64_t{1} << (kMostSide * row + col);
  }
  return mask;
}

std::size_t choice_of(const Json& word, const std::vector<Json>& choices, const char* otherwise) {
  const std::size_t index = std::ranges::find(choices, word) - choices.begin();
  require(index < choices.size(), otherwise);
  return index;
}

/// The result's other fields only repeat its rule, but a reader goes by them.
std::string title_of(const Json& result) {
  const Json& rule = result.at("rule");
  std::string pieces;
  for (const Json& cells : rule.at("pieces"))
    pieces += (pieces.empty() ? "" : ",") + piece_name(cells_from(cells));
  if (!rule.at("file").is_null()) pieces = rule["file"].at("name");
  require(result.at("piece") == pieces && result.at("turns") == rule.at("turns"),
          "it names other pieces than its rule has");
  std::string title = (rule["file"].is_null() ? " with " : " under the rule ") + pieces;
  for (const std::string flag : {"apart", "turns", "cover", "total", "jam", "block", "worth",
                                 "symmetry", "wrap", "lattice"}) {
    const Json& value = rule.at(flag);
    const bool is_usual = value.is_null() || value == false || value == "pieces" ||
                          value == "squares" || (flag == "turns" && value == "all");
    if (!is_usual) title += ", " + flag + (value.is_string() ? " " + value.get<std::string>() : "");
  }
  return rule.at("kept").empty() ? title
                                 : title + ", keeping " + std::to_string(rule["kept"].size());
}

}  // namespace

Cell corner_of(const Cells& cells) {
  return {cells.begin()->first, std::ranges::min(cells, {}, &Cell::second).second};
}

Cell far_corner_of(const Cells& cells) {
  return {cells.rbegin()->first, std::ranges::max(cells, {}, &Cell::second).second};
}

Cells cells_from(const Json& json) {
  Cells cells;
  for (const Json& pair : list(json, "a list of cells")) {
    const auto number = [&](int index) {
      return static_cast<int>(
          integer(pair.at(index), -kMaxSide, kMaxLength + kMaxSide, "a row or a column"));
    };
    require(cells.emplace(number(0), number(1)).second, "a cell is listed twice");
  }
  return cells;
}

Rule::Rule(const Json& result) : board(listed_cells(result)) {
  const Json& rule = result.at("rule");
  const int rows = result.at("rows");
  const int cols = result.at("cols");
  const std::size_t wraps =
      choice_of(rule.at("wrap"), {nullptr, "columns", "both"}, "the wrap is unknown");
  require(wraps == 0 || std::ssize(board) == rows * cols, "a board wraps that is no rectangle");
  col_period = wraps > 0 ? cols : 0;
  row_period = wraps > 1 ? rows : 0;
  has_hexagons =
      choice_of(rule.at("lattice"), {"squares", "hexagons"}, "the lattice is unknown") == 1;
  turns = turns_among(has_hexagons ? Cells{{0, 1}, {1, 0}, {1, 1}, {0, -1}, {-1, 0}, {-1, -1}}
                                   : Cells{{0, 1}, {1, 0}, {0, -1}, {-1, 0}});
  apart = steps_of(rule.at("apart"));
  if (!rule.at("cover").is_null()) cover = steps_of(rule["cover"]);
  total = rule.at("total");
  jam = rule.at("jam");
  block = rule.at("block");
  has_file = !rule.at("file").is_null();
  require(int{cover.has_value()} + int{jam} + int{block} + int{has_file} <= 1 &&
              (cover || !total) && (apart.empty() || !(block || has_file)),
          "its rule has a mix of flags that means nothing");
  seeks_fewest = cover || jam || block ||
                 (has_file && choice_of(rule["file"].at("goal"), {"most", "fewest"},
                                        "the goal is unknown") == 1);
  require(result.at("goal") == (seeks_fewest ? "fewest" : "most"),
          "its goal is not that of its rule");
  symmetry = rule.at("symmetry").is_null() ? "" : rule["symmetry"];
  read_forms(rule);
  find_fitting(rows, cols);
  for (const Json& entry : list(rule.at("kept"), "kept")) {
    const Piece piece{wrapped(cells_from(entry.at("cells"))),
                      integer(entry.at("piece_number"), 0, UINT8_MAX, "a piece's number")};
    require(may_choose(piece) && kept.insert(piece).second, "a piece that is kept is no placement");
  }
  title = board_title(result, board) + title_of(result);
}

Cells Rule::steps_of(const Json& name) const {
  if (name.is_null()) return {};
  const std::string text = name == "knight" && !has_hexagons ? "leap:1,2" : name.get<std::string>();
  // The word, with a zero for each digit up to the most.
  std::string pattern = text;
  std::ranges::replace_if(
      pattern, [](char mark) { return mark >= '0' && mark <= '8'; }, '0');
  choice_of(pattern, {"side", "side:0", "king", "king:0", "leap:0,0"}, "what is near is unknown");
  const bool leaps = text.starts_with("leap");
  Cells single;
  for (const Affine& turn : turns) {
    single.insert(
        turn(leaps ? Cell{text[pattern.find('0')] - '0', text.back() - '0'} : Cell{0, 1}));
    if (text.starts_with("king")) single.insert(turn(Cell{1, 1}));
  }
  Cells steps = single;
  for (int more = !leaps && pattern.ends_with('0') ? text.back() - '1' : 0; more > 0; --more) {
    for (const Cell& step : Cells(steps)) steps.merge(shifted(single, step));
  }
  steps.erase({0, 0});
  return steps;
}

void Rule::read_forms(const Json& rule) {
  const std::size_t allowed =
      choice_of(rule.at("turns"), {"all", "rotations", "none"}, "the turns are unknown");
  const bool by_cells =
      choice_of(rule.at("worth"), {"pieces", "cells"}, "the worth is unknown") == 1;
  require(!list(rule.at("pieces"), "pieces").empty() && rule["pieces"].size() <= UINT8_MAX &&
              (!has_file || (allowed == 2 && !by_cells)),
          "its rule has no pieces, too many, or turns those of a file");
  std::map<std::pair<int, std::uint64_t>, Cells> all;
  for (int number = 0; const Json& drawn : rule["pieces"]) {
    const Cells cells = cells_from(drawn);
    require(!cells.empty() && cells.size() <= kMostCellsOfAPiece && corner_of(cells) == Cell{0, 0},
            "a piece has no cells, or too many");
    for (const Affine& turn : turns) {
      const bool flips = turn.down.first * turn.right.second < turn.down.second * turn.right.first;
      if (allowed == 2 ? turn != Affine{} : allowed == 1 && flips) continue;
      const Cells form = shifted(turn(cells), minus({0, 0}, corner_of(turn(cells))));
      all[{number, mask_of(form)}] = form;
    }
    number += has_file ? 1 : 0;
  }
  for (const auto& [key, cells] : all)
    forms.push_back(
        {cells, key.first, (seeks_fewest ? -1 : 1) * (by_cells ? std::ssize(cells) : 1)});
  if (has_file) read_file(rule["file"]);
}

void Rule::read_file(const Json& file) {
  for (const Json& kind : list(file.at("kinds"), "kinds"))
    demands.push_back(static_cast<Demand>(
        choice_of(kind.at("taken"), {"at most once", "exactly once", "at least once"},
                  "a demand is unknown")));
  for (Form& form : forms) {
    form.worth *= integer(file.at("worths").at(form.number), -100, 100, "a worth");
    for (std::size_t kind = 0; kind < demands.size(); ++kind)
      form.sites.push_back(cells_from(file.at("sites").at(form.number).at(kind)));
  }
}

void Rule::find_fitting(int rows, int cols) {
  within_limit(board.size() * forms.size() <= kMostPlacements,
               "the problem has too many placements");
  for (int place = 0; place < rows * cols; ++place) {
    for (int form = 0; form < std::ssize(forms); ++form) {
      const Cell corner{place / cols, place % cols};
      const Piece piece{wrapped(shifted(forms[form].cells, corner)), forms[form].number};
      const auto is_on_board = [&](const Cell& cell) { return board.contains(cell); };
      if (piece.first.size() < forms[form].cells.size() ||
          !std::ranges::all_of(piece.first, is_on_board))
        continue;
      fitting.try_emplace(piece, Spot{corner, form});
      for (std::size_t kind = 0; kind < demands.size(); ++kind)
        require(sites_of(piece, kind) == wrapped(shifted(forms[form].sites[kind], corner)),
                "a piece lies on the same cells in two ways");
    }
  }
}

Cell Rule::wrapped(Cell cell) const {
  const auto within = [](int number, int period) {
    return period == 0 ? number : (number % period + period) % period;
  };
  return {within(cell.first, row_period), within(cell.second, col_period)};
}

Cells Rule::wrapped(const Cells& cells) const {
  Cells all;
  for (const Cell& cell : cells) all.insert(wrapped(cell));
  return all;
}

Cells Rule::near(const Cells& cells, const Cells& steps) const {
  Cells all;
  for (const Cell& cell : cells) {
    for (const Cell& step : steps) {
      if (const Cell other = wrapped(plus(cell, step)); other != cell) all.insert(other);
    }
  }
  return all;
}

std::vector<Rule::Piece> Rule::choices() const {
  std::vector<Piece> all;
  for (const Cell& cell : block ? board : Cells()) all.push_back({{cell}, 0});
  for (auto piece = fitting.begin(); !block && piece != fitting.end(); ++piece)
    all.push_back(piece->first);
  return all;
}

bool Rule::may_choose(const Piece& piece) const {
  if (!block) return fitting.contains(piece);
  return piece.first.size() == 1 && piece.second == 0 && board.contains(*piece.first.begin());
}

Cells Rule::sites_of(const Piece& piece, std::size_t kind) const {
  const Spot spot = fitting.at(piece);
  return wrapped(shifted(forms[spot.form].sites[kind], spot.corner));
}

}  // namespace check
