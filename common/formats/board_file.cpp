#include "common/formats/board_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "common/error.hpp"
#include "common/formats/drawing.hpp"
#include "common/formats/json.hpp"
#include "common/formats/result_file.hpp"
#include "common/formats/table.hpp"
#include "common/text.hpp"

namespace dominomax {
namespace {

/// The list of rows: the value itself, the cells of a result, or an object's one list of lists.
Json rows_in(const Json& json, const std::string& source) {
  if (json.is_array()) return json;
  if (json.value("format", Json()) == kResultFormat) return json.value("cells", Json::array());
  std::vector<Json> lists;
  std::ranges::copy_if(json, std::back_inserter(lists), [](const Json& value) {
    return value.is_array() && !value.empty() && value.front().is_array();
  });
  if (lists.size() == 1) return lists.front();
  throw InputError(source +
                   ": this JSON does not hold just one matrix; keep only its list of rows");
}

BoardFile parse_json_board(const Json& json, const std::string& source,
                           const BoardReading& reading) {
  Json rows = rows_in(json, source);
  const bool drawn = std::ranges::all_of(rows, [](const Json& row) { return row.is_string(); });
  if (!drawn && !rows.front().is_array()) rows = Json::array({rows});
  std::string text;
  for (const Json& row : rows) {
    for (std::string_view before; const Json& value : row) {
      if (value.is_structured() || row.is_object())
        throw InputError(source + ": this JSON is not one matrix; keep only a list of rows");
      text.append(std::exchange(before, "\t"))
          .append(printable(value.is_string() ? value.get<std::string>() : value.dump()));
    }
    text += '\n';
  }
  const std::string name = source + " (by rows of its JSON)";
  BoardFile file = drawn ? parse_board(text, name, reading)
                         : read_table({name, lines_of(decode_text(text)), reading, U'\t'});
  file.source = source;
  return file;
}

/// Some programs shorten a large matrix, or pack its rows. No flag can read those.
void require_every_place(std::span<const Line> lines, const std::string& source) {
  for (const auto& [number, text] : lines) {
    const auto has = [&](Field words) { return text.find(words) != Field::npos; };
    if ((has(U" rows x ") && has(U" columns]")) || has(U"\"max.print\""))
      refuse(source, number, 0, kShortened);
    if (trimmed(text).starts_with(U'(') && has(U", ") && has(U")\t"))
      refuse(source, number, 0,
             "this is a sparse matrix, listed by coordinates. Save it dense, as with toarray");
    if (text.starts_with(U"#Life") || (text.starts_with(U'x') && has(U"=") && has(U", y")))
      refuse(source, number, 0,
             "this is a packed Life pattern. Draw it with # for each cell, and . for each gap");
  }
}

}  // namespace

BoardFile parse_board(std::string_view bytes, const std::string& source,
                      const BoardReading& reading) {
  if (std::optional<BoardFile> image = parse_image(bytes, source, reading)) return *image;
  const std::u32string text = decode_text(bytes);
  const std::vector<Line> lines = lines_of(text);
  if (const Field start = trimmed(text, kWhiteSpace).substr(0, 1);
      (start == U"[" || start == U"{") && Json::accept(encode_text(text)))
    return parse_json_board(parse_json(bytes), source, reading);

  const auto drawing =
      reading.names_marks() ? std::nullopt : Drawing::of(lines, source, reading.max_side);
  if (drawing && !drawing->rows.empty() &&
      (drawing->has_marks() ? reading.reader != Reader::kOfPiece && drawing->is_ours()
                            : !is_spaced_out(drawing->board())))
    return {source, drawing->board()};
  require_every_place(lines, source);
  return read_table({source, lines, reading});
}

std::string board_bytes(const Path& path, int max_side) {
  return read_file(path, (std::size_t{4} << 20U) + std::size_t{2} * max_side * max_side);
}

std::string source_name(const Path& path) {
  return path == "-" ? "standard input" : printable(path.string());
}

BoardFile read_board(const Path& path, const BoardReading& reading) {
  return parse_board(board_bytes(path, reading.max_side * reading.pixels), source_name(path),
                     reading);
}

std::optional<std::string> BoardFile::reading() const {
  if (form.empty()) return std::nullopt;
  return fmt::format("{} was read as {}x{}, with {}: {}", source, board.rows(), board.cols(),
                     counted(board.cell_count(), "cell"), form);
}

}  // namespace dominomax
