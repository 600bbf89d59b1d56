#include <fmt/format.h>

#include "common/formats/json.hpp"
#include "common/formats/theorem_file.hpp"
#include "common/paper/paper.hpp"
#include "jobs/board_options.hpp"
#include "jobs/output.hpp"
#include "jobs/values.hpp"
#include "search/finders/construction.hpp"
#include "search/prices/root_prices.hpp"
#include "search/sweep/sweep.hpp"

namespace dominomax {
namespace {

struct Interval {
  int lower = 0;
  int upper = 0;
  std::string rests_on;
};

/// Below the theorems, the proof takes a few milliseconds.
Interval small_diamond(int n) {
  const Board board = Board::diamond(n);
  const Packing packing = best_diamond_packing(n);
  verify(board, packing);
  const int lower = static_cast<int>(packing.size());
  const Grid grid(board.dominoes());
  const Prices prices = root_prices(grid, lower, never_stop);
  if (prices.upper_bound() == lower) return {lower, lower, "a packing and prices"};
  const Course course(grid, prices, lower + 1, {});
  Unit unit = Unit::root(course);
  const bool refuted = sweep(course, unit, {}, never_stop).end == SweepResult::End::kExhausted;
  return {lower, refuted ? lower : prices.upper_bound(), "a packing and a sweep"};
}

Interval proved_interval(Shape shape, int n) {
  if (shape == Shape::kSquare) return {paper::xi(n), paper::xi(n), "crowns and the area bound"};
  const Theorem& theorem = Theorem::of(n);
  if (n < theorem.from) return small_diamond(n);
  return {theorem.formula(n), theorem.formula(n), fmt::format("theorems/class-{}", n % 12)};
}

int bounds(const Arguments& arguments) {
  const Shape shape = shape_of(arguments);
  const bool diamond = shape == Shape::kDiamond;
  std::vector<Row> table{diamond ? Row{"n", "paper's class", "ψ", "ψ̄"}
                                 : Row{"n", "paper's class", "ξ"}};
  table.front().insert(table.front().end(), {"lower", "upper", "which rest on"});
  std::string json;
  for (const int n : parse_sizes(required(arguments, "SIZES"), paper::kMaxSize)) {
    const int psi = diamond ? paper::psi(n) : paper::xi(n);
    const int psi_bar = diamond ? paper::psi_bar(n) : psi;
    const auto [lower, upper, rests_on] = proved_interval(shape, n);
    Row& row = table.emplace_back(Row{std::to_string(n), paper::class_of(n), std::to_string(psi)});
    if (diamond) row.push_back(std::to_string(psi_bar));
    row.insert(row.end(), {std::to_string(lower), std::to_string(upper),
                           rests_on.starts_with("theorems/")
                               ? fmt::format("the theorem for n mod 12 = {}", n % 12)
                               : rests_on});
    const Json line{{"board", fmt::format("{}-{}", shape_name(shape), n)},
                    {"n", n},
                    {"class", paper::class_of(n)},
                    {"paper_class", paper::class_of(n)},
                    {"paper_lower", psi},
                    {"paper_upper", psi_bar},
                    {"paper_estimate", (psi + psi_bar) / 2.0},
                    {"lower", lower},
                    {"upper", upper},
                    {"rests_on", rests_on}};
    json += json_line(line) + '\n';
  }
  if (arguments.has("--json")) {
    print(json);
    return kExitDone;
  }
  print(text_table(table));
  if (diamond)
    print(
        "Lower and upper are proved. 'dominomax-check theorems' verifies the theorem.\n"
        "ψ̄ is the paper's claim. It is not an upper bound, and no proof here rests on it.\n");
  return kExitDone;
}

}  // namespace

Command bounds_command() {
  return {"bounds",
          "Print the proved bounds for any size, beside the paper's",
          "dominomax bounds 20..25",
          {board_options().front(), shape_option(), {"--json", "", "Print one JSON object a line"}},
          bounds};
}

}  // namespace dominomax
