#include "common/formats/json.hpp"

#include <fmt/format.h>

#include "common/board.hpp"
#include "common/error.hpp"
#include "common/text.hpp"

namespace dominomax {
namespace {

/// Copying a JSON value recurses. The parser's own callback for this takes quadratic time.
void require_shallow(std::string_view text) {
  constexpr int kDeepest = 8;
  int depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') quoted = !quoted;
    if (quoted && text[i] == '\\') ++i;
    if (quoted) continue;
    if (text[i] == ']' || text[i] == '}') --depth;
    if ((text[i] == '[' || text[i] == '{') && ++depth > kDeepest)
      throw InputError("it is nested too deeply");
  }
}

}  // namespace

Json parse_json(std::string_view bytes) {
  const bool wide = bytes.substr(0, 4).find('\0') != std::string_view::npos;
  const std::string narrow = wide ? encode_text(decode_text(bytes)) : "";
  const std::string_view text = wide ? narrow : bytes;
  require_shallow(text);
  return Json::parse(text);
}

int bounded(const Json& json, int most) {
  if (!json.is_number_integer() || json < 0 || json > most) {
    throw InputError(fmt::format("a number is not from 0 to {}", most));
  }
  return json;
}

Domino domino_from(const Json& json) {
  return {bounded(json.at(0), kMaxSide), bounded(json.at(1), kMaxSide),
          json.at(2) == "H" ? Direction::kFlat : Direction::kUpright};
}

Packing packing_from(const Json& json) {
  Packing packing;
  for (const Json& domino : json) packing.push_back(domino_from(domino));
  return packing;
}

void to_json(Json& json, const Domino& domino) {
  json = {domino.row, domino.col, domino.flat() ? "H" : "V"};
}

Json json_of_board(const Problem& problem) {
  return {{"board", printable(problem.name)}, {"n", problem.has_size() ? Json(problem.n) : Json()}};
}

std::string json_line(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string json_file(const Json& object) {
  std::string text = "{";
  for (const auto& field : object.items())
    text += fmt::format("{}\n\"{}\": {}", text.size() > 1 ? "," : "", field.key(),
                        json_line(field.value()));
  return text + "\n}\n";
}

}  // namespace dominomax
