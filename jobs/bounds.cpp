#include <fmt/format.h>

#include "common/paper/paper.hpp"
#include "jobs/board_options.hpp"
#include "jobs/output.hpp"
#include "jobs/values.hpp"

namespace dominomax {
namespace {

int bounds(const Arguments& arguments) {
  const Shape shape = shape_of(arguments);
  const bool diamond = shape == Shape::kDiamond;
  std::vector<Row> table{diamond ? Row{"n", "class", "ψ", "ψ̄"} : Row{"n", "class", "ξ"}};
  std::string json;
  for (const int n : parse_sizes(required(arguments, "SIZES"), paper::kMaxSize)) {
    const int lower = diamond ? paper::psi(n) : paper::xi(n);
    const int upper = diamond ? paper::psi_bar(n) : lower;
    table.push_back({std::to_string(n), paper::class_of(n), std::to_string(lower)});
    if (diamond) table.back().push_back(std::to_string(upper));
    json += fmt::format(
        R"({{"board":"{0}-{1}","n":{1},"class":"{2}","paper_lower":{3},"paper_upper":{4}}})"
        "\n",
        shape_name(shape), n, paper::class_of(n), lower, upper);
  }
  if (arguments.has("--json")) {
    print(json);
    return kExitDone;
  }
  print(text_table(table));
  if (diamond)
    print("ψ̄ is the paper's claim. It is not an upper bound, and no proof here rests on it.\n");
  return kExitDone;
}

}  // namespace

Command bounds_command() {
  return {"bounds",
          "Print the paper's class and bounds, with no search",
          "dominomax bounds 20..25",
          {board_options().front(), shape_option(), {"--json", "", "Print one JSON object a line"}},
          bounds};
}

}  // namespace dominomax
