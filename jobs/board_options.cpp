#include "jobs/board_options.hpp"

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/escape.hpp"
#include "common/text.hpp"
#include "jobs/output.hpp"
#include "jobs/values.hpp"

#include <cctype>

namespace dominomax {
namespace {

std::vector<Problem> rectangles_of(const std::string& text) {
  constexpr std::size_t kMostRectangles = 20'000;
  const std::size_t by = text.find_first_of("xX");
  if (by == std::string::npos)
    throw InputError(fmt::format("--rect: '{}' is not like 8x12, or 1..12x1..12", text));
  const auto sides = [](const std::string& part) {
    try {
      return parse_sizes(part, kMaxLength);
    } catch (const InputError& error) {
      throw InputError(fmt::format("--rect: {}", error.what()));
    }
  };
  const std::vector<int> all_rows = sides(text.substr(0, by));
  const std::vector<int> all_cols = sides(text.substr(by + 1));
  if (all_rows.size() * all_cols.size() > kMostRectangles)
    throw InputError(fmt::format("--rect: one run takes at most {} rectangles", kMostRectangles));
  std::vector<Problem> problems;
  for (const int rows : all_rows) {
    for (const int cols : all_cols) {
      require_within_limits(rows, cols);
      problems.push_back(Problem::rectangle(rows, cols));
    }
  }
  return problems;
}

Problem problem_in(const BoardFileName& name) {
  return problem_from(name.path, aloud(read_board(name.path, name.reading)));
}

/// Says what to type instead, where the sizes are a rectangle, a file, or beyond the search.
std::vector<int> sizes_to_search(const Arguments& arguments) {
  const std::string text = required(arguments, "SIZES");
  const std::string word = escape_shell(text);
  try {
    return parse_sizes(text, kMaxSide);
  } catch (const InputError& error) {
    const std::size_t by = text.find_first_not_of("0123456789");
    if (by > 0 && by < text.size() &&
        (text[by] == 'x' || text[by] == 'X' || text[by] == '*' || text.substr(by).starts_with("×")))
      throw InputError(fmt::format("'{}' is no size. A rectangle is given as --rect 8x12", text));
    std::error_code ignored;
    if (text == "-" || std::filesystem::exists(text, ignored) ||
        (Path(text).has_extension() && std::isalpha(static_cast<unsigned char>(text.back())) != 0))
      throw InputError(
          fmt::format("'{}' is no size. A board file is given as --board {}", text, word));
    if (std::string_view(error.what()).find("over the limit") == std::string_view::npos ||
        !ModelFilter(arguments).model().is_usual())
      throw;
    const std::string shape = shape_of(arguments) == Shape::kSquare ? " --shape square" : "";
    throw InputError(
        fmt::format("{0} for a search. The theorem settles every size: 'dominomax bounds {1}{2}' "
                    "gives the maximum, and "
                    "'dominomax construct N --best{2}' a packing that reaches it",
                    error.what(), word, shape));
  }
}

}  // namespace

Board aloud(BoardFile file) {
  if (const auto sentence = file.reading()) print_log(*sentence + '\n');
  return std::move(file.board);
}

Problem problem_from(const Path& path, Board board) {
  return Problem::custom(path == "-" ? "stdin" : printable(path.filename().string()),
                         std::move(board));
}

std::vector<Option> with_mark_options(std::vector<Option> options) {
  options.insert(
      options.end(),
      {{"--cells", "MARKS",
        "The characters, or in a table the words, that are cells; black or white in an image"},
       {"--gaps", "MARKS", "Those that are not, such as walls; the rest are cells"},
       {"--pixels", "N", "Of an image: the pixels along each side of a cell (1)"}});
  return options;
}

BoardReading reading_of(const Arguments& arguments) {
  const auto marks = [&](const char* flag) -> std::optional<std::u32string> {
    if (!arguments.has(flag)) return std::nullopt;
    std::u32string text = decode_text(arguments.get(flag, ""));
    if (text.empty()) throw InputError(fmt::format("{}: name at least one character", flag));
    return text;
  };
  return {.cells = marks("--cells"),
          .gaps = marks("--gaps"),
          .pixels = parse_int("--pixels", arguments.get("--pixels", "1"), 1, kMostPixels)};
}

Option shape_option() { return {"--shape", "SHAPE", "diamond (the default), square or triangle"}; }

std::vector<Option> board_options() {
  return with_model_options(with_mark_options(
      {{"SIZES", "", "23, D_23, 1..50 or 23,24,33..35"},
       shape_option(),
       {"--rect", "RxC", "Rectangles, as 8x12 or 1..12x1..12, instead of SIZES"},
       {"--board", "FILE", "A board file, instead of SIZES; - is standard input"}}));
}

BoardChoice parse_boards(const Arguments& arguments) {
  if (int{arguments.has("SIZES")} + int{arguments.has("--rect")} + int{arguments.has("--board")} !=
      1)
    throw InputError("give exactly one of SIZES, --rect RxC and --board FILE");
  if (arguments.has("--shape") && !arguments.has("SIZES"))
    throw InputError("--shape goes with SIZES only");
  const BoardReading reading = reading_of(arguments);
  if ((reading.names_marks() || arguments.has("--pixels")) && !arguments.has("--board"))
    throw InputError("--cells, --gaps and --pixels go with --board only");
  if (const auto text = arguments.get("--rect")) return rectangles_of(*text);
  if (const auto path = arguments.get("--board")) return BoardFileName{*path, reading};
  std::vector<Problem> problems;
  for (const int n : sizes_to_search(arguments)) {
    problems.push_back(Problem::of_size(shape_of(arguments), n));
  }
  return problems;
}

std::vector<Problem> problems_of(const BoardChoice& choice, const Model& model) {
  const auto* file = std::get_if<BoardFileName>(&choice);
  std::vector<Problem> problems =
      file != nullptr ? std::vector{problem_in(*file)} : std::get<std::vector<Problem>>(choice);
  for (Problem& problem : problems) {
    problem.model = model;
    require_rule_to_fit(problem);
  }
  return problems;
}

std::string required(const Arguments& arguments, const std::string& name) {
  if (!arguments.has(name))
    throw InputError(fmt::format("{} is missing; --help has an example", name));
  return arguments.values.at(name).back();
}

}  // namespace dominomax
