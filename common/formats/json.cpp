#include "common/formats/json.hpp"

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/geometry/board.hpp"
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

int version_of(const Json& json, std::string_view format, int newest) {
  if (json.at("format").get<std::string>() != format)
    throw InputError("it is another kind of file");
  const int version = bounded(json.at("version"), INT_MAX);
  if (version < 1 || version > newest)
    throw InputError(fmt::format("its format is version {}; it needs a newer dominomax", version));
  return version;
}

Placement placement_from(const Json& json, Touch touch) {
  const auto place_from = [](const Json& pair) {
    return Place{bounded(pair.at(0), kMaxLength), bounded(pair.at(1), kMaxLength)};
  };
  if (!json.at(0).is_array()) {
    const Form brick = json.at(2) == "H" ? Form::kFlat : Form::kUpright;
    return {place_from(json).row, place_from(json).col, {brick.cells(), touch}};
  }
  std::vector<Place> cells;
  for (const Json& cell : json) cells.push_back(place_from(cell));
  const std::optional<Placement> placement = Placement::of(cells, touch);
  if (!placement) throw InputError("some cells are no piece");
  return *placement;
}

Packing packing_from(const Json& json, Touch touch) {
  Packing packing;
  for (const Json& each : json) packing.push_back(placement_from(each, touch));
  return packing;
}

Json json_of_cells(const Placement& placement) {
  Json cells = Json::array();
  placement.for_each_cell([&](Place cell) { cells.push_back({cell.row, cell.col}); });
  return cells;
}

void to_json(Json& json, const Placement& placement) {
  json = placement.form.cell_count() == 2
             ? Json{placement.row, placement.col, placement.flat() ? "H" : "V"}
             : json_of_cells(placement);
}

Json json_of_model(const Model& model) {
  const std::optional<Touch> touch = model.as_rule().touch();
  Json json{{"piece", model.name()},
            {"touch", touch ? Json(name_of(*touch)) : Json()},
            {"turns", name_of(model.turns)},
            {"goal", model.seeks_fewest() ? "fewest" : "most"}};
  if (model.rule) json["rule"] = json_of_rule(*model.rule);
  return json;
}

Json json_of_ring(const Ring& ring) {
  Json json{{"width", or_null(ring.width)}};
  if (ring.width)
    json.update({{"period", ring.prices.period},
                 {"scale", ring.prices.scale},
                 {"prices", ring.prices.values},
                 {"laps", ring.laps},
                 {"lap_gain", ring.lap_gain}});
  if (!ring.gains.empty()) json.update({{"gains", ring.gains}, {"patience", ring.patience}});
  return json;
}

Ring ring_from(const Json& json) {
  Ring ring{.gains = json.value("gains", std::vector<Cost>()),
            .patience = json.value("patience", 0)};
  if (json.at("width").is_null()) return ring;
  ring.width = bounded(json["width"], kMaxSide);
  ring.prices = {std::max(1, bounded(json.at("period"), kMaxSide)),
                 std::max(1, bounded(json.at("scale"), 1 << 24)), json.at("prices")};
  ring.laps = json.at("laps");
  ring.lap_gain = json.at("lap_gain");
  return ring;
}

Json json_of_board(const Problem& problem) {
  return {{"board", printable(problem.name)},
          {"n", problem.has_size() ? Json(problem.n) : Json()},
          {"rows", problem.board.rows()},
          {"cols", problem.board.cols()}};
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
