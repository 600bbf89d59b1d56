#include "common/formats/piece_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include "common/error.hpp"
#include "common/escape.hpp"
#include "common/formats/board_file.hpp"
#include "common/geometry/piece.hpp"

namespace dominomax {
namespace {

bool is_file(const std::string& name) {
  std::error_code ignored;
  return name == "-" ||
         (std::filesystem::exists(name, ignored) && !std::filesystem::is_directory(name, ignored));
}

Form piece_named(std::string_view what, const std::string& name) {
  const std::optional<Board> named = cells_named(name);
  if (named && is_file(name)) {
    const Form piece = form_of(*named, name);
    throw InputError(fmt::format(
        "{0}: '{1}' is both a file and the piece {2}. Give {3} for the file, or {4} for that piece",
        what, name, name_of(piece), escape_shell("./" + name), escape_shell(drawing_of(piece))));
  }
  if (!named && !is_file(name))
    throw InputError(
        fmt::format("{}: '{}' is neither a file, nor rows such as '#./##', nor one of {}", what,
                    name, fmt::join(piece_names(), ", ")));
  const Board drawn = named ? *named : read_board(name, {.reader = Reader::kOfPiece}).board;
  return form_of(drawn, fmt::format("{}: {}", what, source_name(name)));
}

}  // namespace

Form form_of(const Board& drawn, const std::string& what) {
  const std::vector<Place> cells = drawn.cells();
  if (const std::optional<Placement> piece = Placement::of(cells, Touch::kFreely))
    return piece->form;
  if (cells.empty()) throw InputError(what + " is empty: it has no cell. Draw each cell as #");
  const auto [left, right] = std::ranges::minmax(cells, {}, &Place::col);
  throw InputError(fmt::format(
      "{0} is too large: it has {1} cells within {2}×{3}, and the limit is {4} within {5}×{5}",
      what, cells.size(), cells.back().row - cells.front().row + 1, right.col - left.col + 1,
      Form::kMostCells, Form::kMostSide));
}

std::vector<Form> pieces_named(std::string_view what, const std::string& names) {
  if (is_file(names)) return {piece_named(what, names)};
  std::vector<Form> pieces;
  for (std::size_t first = 0, end = 0; first <= names.size(); first = end + 1) {
    end = std::min(names.size(), names.find(',', first));
    pieces.push_back(piece_named(what, names.substr(first, end - first)));
  }
  return pieces;
}

}  // namespace dominomax
