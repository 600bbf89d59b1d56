#include "jobs/board_options.hpp"

#include <fmt/format.h>

#include "common/formats/board_file.hpp"
#include "common/text.hpp"
#include "jobs/values.hpp"

namespace dominomax {
namespace {

Problem rectangle_of(const std::string& text) {
  const std::size_t by = text.find_first_of("xX");
  if (by == std::string::npos) throw InputError(fmt::format("--rect: '{}' is not like 8x12", text));
  const int rows = parse_int("--rect", text.substr(0, by), 0, kMaxSide);
  return Problem::rectangle(rows, parse_int("--rect", text.substr(by + 1), 0, kMaxSide));
}

}  // namespace

Option shape_option() { return {"--shape", "SHAPE", "diamond (the default) or square"}; }

Shape shape_of(const Arguments& arguments) {
  const std::size_t choice =
      parse_choice("--shape", arguments.get("--shape", "diamond"), {"diamond", "square"});
  return choice == 0 ? Shape::kDiamond : Shape::kSquare;
}

std::vector<Option> board_options() {
  return {{"SIZES", "", "23, 1..50 or 23,24,33..35"},
          shape_option(),
          {"--rect", "RxC", "A rectangle, instead of SIZES"},
          {"--board", "FILE", "A board file, instead of SIZES; - is standard input"}};
}

std::vector<Problem> problems_of(const Arguments& arguments) {
  const auto given = [&](const char* name) {
    return arguments.has(name) ? arguments.values.at(name).size() : 0;
  };
  if (given("SIZES") + given("--rect") + given("--board") != 1) {
    throw InputError("give exactly one of SIZES, --rect RxC and --board FILE");
  }
  if (arguments.has("--shape") && !arguments.has("SIZES"))
    throw InputError("--shape goes with SIZES only");
  if (const auto text = arguments.get("--rect")) return {rectangle_of(*text)};
  if (const auto file = arguments.get("--board")) {
    const std::string name = *file == "-" ? "stdin" : printable(Path(*file).filename().string());
    return {Problem::custom(name, read_board(*file).board)};
  }
  std::vector<Problem> problems;
  for (const int n : parse_sizes(required(arguments, "SIZES"), kMaxSide)) {
    problems.push_back(Problem::of_size(shape_of(arguments), n));
  }
  return problems;
}

std::string required(const Arguments& arguments, const std::string& name) {
  if (!arguments.has(name))
    throw InputError(fmt::format("{} is missing; --help has an example", name));
  return arguments.values.at(name).back();
}

}  // namespace dominomax
