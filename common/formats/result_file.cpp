#include "common/formats/result_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <nlohmann/json.hpp>
#include <tuple>

#include "common/error.hpp"
#include "common/formats/board_file.hpp"
#include "common/legality.hpp"
#include "common/paper/claims.hpp"
#include "common/text.hpp"
#include "common/version.hpp"

namespace dominomax {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::string_view kFormat = "dominomax-result";
constexpr std::size_t kMaxBytes = std::size_t{1} << 28U;

Json summary(const Result& result) {
  const auto paper = paper_bounds(result.problem);
  Packing sorted = result.packing;
  std::sort(sorted.begin(), sorted.end());
  Json dominoes = Json::array();
  for (const Domino& d : sorted) dominoes.push_back({d.row, d.col, d.flat() ? "H" : "V"});
  return {{"board", result.problem.name},
          {"n", result.problem.has_size() ? Json(result.problem.n) : Json()},
          {"status", status_name(result.status)},
          {"lower", result.lower()},
          {"upper", result.upper},
          {"paper_lower", paper ? Json(paper->lower) : Json()},
          {"paper_upper", paper ? Json(paper->upper) : Json()},
          {"beats_paper_upper", beats_paper(result)},
          {"dominoes", dominoes}};
}

Json to_json(const Refutation& sweep) {
  Json units = Json::array();
  for (const Refutation::Unit& unit : sweep.units) {
    units.push_back(
        {{"file", unit.file}, {"parent", unit.parent}, {"from", unit.from}, {"to", unit.to}});
  }
  return {{"target", sweep.target},       {"down", sweep.down},
          {"right", sweep.right},         {"exclusion", sweep.exclusion},
          {"closing", sweep.closing},     {"mirror", sweep.mirror},
          {"dominance", sweep.dominance}, {"units", units}};
}

Refutation refutation_from(const Json& json) {
  Refutation sweep{
      json.at("target"),  json.at("down"),   json.at("right"),     json.at("exclusion"),
      json.at("closing"), json.at("mirror"), json.at("dominance"), {}};
  for (const Json& unit : json.at("units")) {
    sweep.units.push_back({unit.at("file"), unit.at("parent"), unit.at("from"), unit.at("to")});
  }
  return sweep;
}

int bounded(const Json& json, int most) {
  if (!json.is_number_integer() || json < 0 || json > most) {
    throw InputError(fmt::format("a number is not from 0 to {}", most));
  }
  return json;
}

Problem problem_from(const Json& json) {
  const std::string shape = json.at("shape");
  const int rows = bounded(json.at("rows"), kMaxSide);
  const int cols = bounded(json.at("cols"), kMaxSide);
  if (shape == shape_name(Shape::kDiamond)) return Problem::diamond(rows);
  if (shape == shape_name(Shape::kSquare)) return Problem::square(rows);
  if (shape == shape_name(Shape::kRectangle)) return Problem::rectangle(rows, cols);
  Board board(rows, cols);
  for (int row = 0; row < rows; ++row) {
    const std::string line = json.at("cells").at(row);
    for (int col = 0; col < std::min<std::ptrdiff_t>(cols, std::ssize(line)); ++col) {
      if (line[col] == '.') board.add({row, col});
    }
  }
  return Problem::custom(printable(json.at("board").get<std::string>()), std::move(board));
}

Result result_from(const Json& json) {
  if (json.at("format").get<std::string>() != kFormat)
    throw InputError("it is another kind of file");
  if (const int version = json.at("version"); version != kResultVersion) {
    throw InputError(fmt::format("its format is version {}; it needs a newer dominomax", version));
  }
  Result result;
  result.problem = problem_from(json);
  for (const Json& domino : json.at("dominoes")) {
    result.packing.push_back({bounded(domino.at(0), kMaxSide), bounded(domino.at(1), kMaxSide),
                              domino.at(2) == "H" ? Direction::kFlat : Direction::kUpright});
  }
  verify(result.problem.board, result.packing);
  result.upper = bounded(json.at("upper"), kMaxSide * kMaxSide);
  if (result.upper < result.lower()) throw InputError("its packing is above its upper bound");
  if (json.at("status") == "conditional") result.status = Status::kConditional;
  if (result.lower() == result.upper) result.status = Status::kProven;
  result.scale = std::max(1, bounded(json.at("scale"), 1 << 30));
  json.at("prices").get_to(result.prices);
  if (!json.at("refutation").is_null()) result.refutation = refutation_from(json.at("refutation"));
  json.at("settings").get_to(result.settings);
  result.core_hours = json.at("core_hours");
  result.states = json.at("states");
  return result;
}

}  // namespace

std::string result_line(const Result& result) { return summary(result).dump(); }

std::string result_text(const Result& result) {
  const Board& board = result.problem.board;
  Json json{{"format", kFormat}, {"version", kResultVersion}, {"solver", kVersion}};
  json.update(summary(result));
  json.update(Json{{"shape", shape_name(result.problem.shape)},
                   {"rows", board.rows()},
                   {"cols", board.cols()},
                   {"cells", board_rows(board)},
                   {"settings", result.settings},
                   {"core_hours", result.core_hours},
                   {"states", result.states},
                   {"scale", result.scale},
                   {"prices", result.prices},
                   {"refutation", result.refutation ? to_json(*result.refutation) : Json()}});
  // One field a line: readable with `head`, and far smaller than indented JSON.
  std::string text;
  for (const auto& [key, value] : json.items()) {
    text += fmt::format("{}\n\"{}\": {}", text.empty() ? '{' : ',', key, value.dump());
  }
  return text + "\n}\n";
}

Result parse_result(std::string_view text, const std::string& source) {
  try {
    // The depth is capped because copying a JSON value recurses.
    return result_from(Json::parse(text, [](int depth, Json::parse_event_t, Json&) {
      return depth < 8 ? true : throw InputError("it is nested too deeply");
    }));
  } catch (const std::exception& error) {
    throw InputError(fmt::format("{} is not a valid result: {}", source, printable(error.what())));
  }
}

Result read_result(const Path& path) {
  return parse_result(read_file(path, kMaxBytes), path.string());
}

std::optional<Result> read_if_result(const Path& path) {
  if (std::filesystem::is_directory(path)) return read_result(path / kResultFile);
  const bool is_json = boost::iequals(path.extension().string(), ".json");
  return is_json ? std::optional(read_result(path)) : std::nullopt;
}

std::vector<Path> files_named(const Path& path, std::string_view name) {
  if (!std::filesystem::exists(path)) throw InputError(path.string() + " does not exist");
  if (!std::filesystem::is_directory(path)) return {path};
  std::vector<Path> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(path)) {
    if (entry.path().filename() == name) files.push_back(entry.path());
  }
  std::sort(files.begin(), files.end());
  return files;
}

bool listed_before(const Problem& a, const Problem& b) {
  return std::tie(a.shape, a.n, a.name) < std::tie(b.shape, b.n, b.name);
}

}  // namespace dominomax
