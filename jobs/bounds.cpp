#include <fmt/format.h>

#include "common/formats/json.hpp"
#include "common/formats/theorem_file.hpp"
#include "common/paper/paper.hpp"
#include "jobs/board_options.hpp"
#include "jobs/output.hpp"
#include "jobs/values.hpp"
#include "search/finders/construction.hpp"
#include "search/finders/finder.hpp"
#include "search/finders/region.hpp"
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

/// With no theorem to quote: the cheap finders, and prices.
Interval quick_interval(const Problem& problem) {
  const Packing all = problem.placements();
  if (all.empty()) return {0, 0, "the area"};
  const Packing start = greedy(all);
  const int upper =
      root_prices(Grid(all), static_cast<int>(start.size()), never_stop).upper_bound();
  const Packing packing = find_packing(all, {start, upper}, tuning::kDefaultMemory, never_stop);
  verify(problem, packing);
  return {static_cast<int>(packing.size()), upper, "a packing and prices"};
}

int bounds_of_pieces(const Arguments& arguments, const Model& model) {
  const std::vector<Problem> problems = problems_of(parse_boards(arguments), model);
  std::ranges::for_each(problems, require_narrow_enough);
  std::vector<Row> table{{"board", "lower", "upper", "which rest on"}};
  for (const Problem& problem : problems) {
    const auto [lower, upper, rests_on] = quick_interval(problem);
    table.push_back({problem.title(), std::to_string(lower), std::to_string(upper), rests_on});
    Json line = json_of_board(problem);
    line.update(json_of_model(model));
    line.update({{"lower", lower}, {"upper", upper}, {"rests_on", rests_on}});
    if (arguments.has("--json")) print(json_line(line) + '\n');
  }
  if (!arguments.has("--json"))
    print(text_table(table) +
          "Lower and upper are proved. 'dominomax solve' narrows the gap, and leaves a "
          "certificate.\n");
  return kExitDone;
}

int bounds(const Arguments& arguments) {
  if (const Model model = ModelChoice::parse(arguments).model(); !model.is_usual())
    return bounds_of_pieces(arguments, model);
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
  return {"bounds", "Print the proved bounds for any size, beside the paper's",
          "dominomax bounds 20..25",
          with_model_options({board_options().front(),
                              shape_option(),
                              {"--json", "", "Print one JSON object a line"}}),
          bounds};
}

}  // namespace dominomax
