#include "common/geometry/piece.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <string_view>

namespace dominomax {
namespace {

struct NamedPiece {
  std::string_view name;
  std::string_view rows;  ///< With a stroke between two.
};

constexpr std::array<NamedPiece, 21> kPieces{
    {{"domino", "##"},      {"I1", "#"},           {"I3", "###"},         {"L3", "#./##"},
     {"I4", "####"},        {"O4", "##/##"},       {"T4", "###/.#."},     {"S4", ".##/##."},
     {"L4", "#./#./##"},    {"F5", ".##/##./.#."}, {"I5", "#####"},       {"L5", "#./#./#./##"},
     {"N5", "##../.###"},   {"P5", "##/##/#."},    {"T5", "###/.#./.#."}, {"U5", "#.#/###"},
     {"V5", "#../#../###"}, {"W5", "#../##./.##"}, {"X5", ".#./###/.#."}, {"Y5", ".#../####"},
     {"Z5", "##./.#./.##"}}};

}  // namespace

std::vector<std::string> piece_names() {
  std::vector<std::string> all;
  all.reserve(kPieces.size());
  for (const NamedPiece& named : kPieces) all.emplace_back(named.name);
  return all;
}

std::optional<Board> cells_named(std::string name) {
  for (char& letter : name)
    letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  if (name == "DOMINO" || name == "I2") name = "domino";
  const auto* found = std::ranges::find(kPieces, name, &NamedPiece::name);
  const std::string_view rows = found == kPieces.end() ? std::string_view(name) : found->rows;
  if (rows.find('#') == std::string_view::npos || rows.size() > kMaxSide ||
      rows.find_first_not_of("#./") != std::string_view::npos)
    return std::nullopt;
  Board cells(static_cast<int>(rows.size()), static_cast<int>(rows.size()));
  for (Place at; const char mark : rows) {
    if (mark == '#') cells.add(at);
    at = mark == '/' ? Place{at.row + 1, 0} : Place{at.row, at.col + 1};
  }
  return cells;
}

std::string drawing_of(Form piece) {
  std::string rows;
  for (int row = 0; row < piece.height(); ++row) {
    if (row > 0) rows += '/';
    for (int col = 0; col < piece.width(); ++col) rows += piece.has(row, col) ? '#' : '.';
  }
  return rows;
}

std::string name_of(Form piece) {
  const std::string rows = drawing_of(piece);
  const auto* named = std::ranges::find(kPieces, rows, &NamedPiece::rows);
  return named == kPieces.end() ? rows : std::string(named->name);
}

}  // namespace dominomax
