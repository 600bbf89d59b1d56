#include <fmt/format.h>

#include "common/formats/json.hpp"
#include "common/geometry/compile.hpp"
#include "common/geometry/legality.hpp"
#include "common/geometry/motions.hpp"
#include "diamond/construction.hpp"
#include "diamond/paper/any_size.hpp"
#include "diamond/paper/paper.hpp"
#include "diamond/theorem_file.hpp"
#include "formulas/files.hpp"
#include "jobs/board_options.hpp"
#include "jobs/known.hpp"
#include "jobs/output.hpp"
#include "jobs/shown.hpp"
#include "jobs/values.hpp"
#include "partition/needs.hpp"
#include "partition/work/context.hpp"
#include "search/bounds/bounds.hpp"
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
  const Instance instance = compile(board.dominoes());
  const Grid grid(instance);
  const Prices prices = root_prices(instance, grid, Meter(), lower).prices;
  if (prices.upper_bound() == lower) return {lower, lower, "a packing and prices"};
  const SweepSetup setup(grid, prices, lower + 1, {});
  StoredLayer unit = first_layer(setup);
  const bool refuted =
      sweep(setup, unit, {usual_bounds()}, Meter()).end == SweepResult::End::kExhausted;
  return {lower, refuted ? lower : prices.upper_bound(), "a packing and a sweep"};
}

/// One size of the 2023 paper's model, with its numbers in decimal.
struct Standing {
  std::string n;
  std::string paper_class;
  std::string paper_lower;
  std::string paper_upper;
  std::string lower;
  std::string upper;
  std::string rests_on;  ///< For a program.
  std::string in_words;
  std::string verified_by;
};

Standing standing_of(Shape shape, const Big& n) {
  const int twin = small_twin(n);
  const Theorem& theorem = Theorem::of(twin);
  const auto by_theorem = [&](int size) { return theorem.formula(size); };
  const std::string maximum =
      (shape == Shape::kDiamond && twin >= theorem.from ? at_size(n, by_theorem)
                                                        : quoted_maximum(shape, n))
          .str();
  Standing standing{n.str(),
                    paper::class_of(twin),
                    paper_lower(shape, n).str(),
                    paper_upper(shape, n).str(),
                    maximum,
                    maximum,
                    fmt::format("theorems/class-{}", twin % 12),
                    fmt::format("the theorem for n mod 12 = {}", twin % 12),
                    "Lean, with compiled code"};
  if (shape == Shape::kSquare) {
    standing.in_words = standing.rests_on = "crowns and the area bound";
    standing.verified_by = "a written argument";
  } else if (twin < theorem.from) {
    const auto [lower, upper, rests_on] = small_diamond(twin);
    standing.lower = std::to_string(lower);
    standing.upper = std::to_string(upper);
    standing.in_words = standing.rests_on = rests_on;
    standing.verified_by = "this run";
  }
  return standing;
}

/// The JSON library has no numbers this long.
std::string line_of(Shape shape, const Big& n) {
  const Standing s = standing_of(shape, n);
  const std::string mean = paper_estimate(shape, n);
  const bool as_float = n <= Big{paper::kMaxSize} && !mean.ends_with(".5");
  return fmt::format(
      R"({{"board":"{0}-{1}","n":{1},"paper_class":"{2}","paper_lower":{3},)"
      R"("paper_upper":{4},"paper_estimate":{5}{6},"lower":{7},"upper":{8},"rests_on":"{9}",)"
      R"("verified_by":"{10}"}})"
      "\n",
      shape_name(shape), s.n, s.paper_class, s.paper_lower, s.paper_upper, mean,
      as_float ? ".0" : "", s.lower, s.upper, s.rests_on, s.verified_by);
}

/// For numbers that are too long to stand side by side.
std::string as_lists(const std::vector<Row>& table) {
  std::string text;
  for (const Row& row : std::span(table).subspan(1)) {
    for (std::size_t i = 0; i < row.size(); ++i)
      text += fmt::format("{}: {}\n", table[0][i], row[i]);
    text += '\n';
  }
  return text;
}

/// With no theorem to quote: the cheap finders, and prices.
Range quick_range(const Problem& problem) {
  const auto [instance, all, factor] = compile(problem);
  if (instance.is_hopeless()) return {};
  if (all.empty()) return {0, 0};
  const Selection start = greedy(instance);
  const Grid grid(instance);
  Windows windows(grid, root_prices(instance, grid, Meter(), instance.worth_of(start)).prices,
                  kDefaultMemory);
  const int upper = windows.prices().upper_bound();
  const Selection found = find_packing(instance, windows, {start, upper}, kDefaultMemory, Meter());
  const auto in_full = [least = instance.least_worth, times = factor](int worth) {
    return worth < least ? kNoWorth : times * worth;
  };
  if (in_full(instance.worth_of(found)) != kNoWorth)
    verify(problem, with_images(problem, packing_of(found, all)));
  return problem.model.range(in_full(instance.worth_of(found)), in_full(upper));
}

/// One size, from an installed formula. The JSON library has no numbers this long.
std::pair<Row, std::string> quoted_bounds(const formulas::Evidence& evidence, const Big& n) {
  const formulas::Family& family = evidence.family;
  const formulas::Optimum optimum = evidence.optimum(n);
  const std::string source = "results/formulas/" + directory_of(family);
  const std::string text = optimum ? optimum->str() : "";
  Json rest = json_of_model(family.model);
  rest["rests_on"] = source;
  return {{fmt::format("{}_{} ({})", shape_letter(family.shape), n.str(), family.model.title()),
           text, text, (optimum ? "the formula in " : "it is impossible, by ") + source},
          fmt::format(R"({{"board":"{0}-{1}","n":{1},"lower":{2},"upper":{2},{3})", family.name(),
                      n.str(), optimum ? text : "null", json_line(rest).substr(1))};
}

std::pair<Row, std::string> quick_bounds(const Problem& problem) {
  const auto [lower, upper] = quick_range(problem);
  const char* rests_on = !problem.model.rule && upper == 0 ? "the area" : "a packing and prices";
  Json line = json_of_board(problem);
  line.update(json_of_model(problem.model));
  line.update({{"lower", or_null(lower)}, {"upper", or_null(upper)}, {"rests_on", rests_on}});
  return {{problem.title(), bound_text(lower), bound_text(upper),
           lower || upper ? rests_on : "prices: it is impossible"},
          json_line(line)};
}

int bounds_of_pieces(const Arguments& arguments, const Model& model) {
  const std::vector<Big> sizes = parse_any_sizes(required(arguments, "SIZES"));
  const auto evidence =
      arguments.has("--keep") ? std::nullopt : installed_formula({shape_of(arguments), model});
  const auto is_known = [&](const Big& n) { return evidence && evidence->settles(n); };
  std::vector<Big> unknown = sizes;
  std::erase_if(unknown, is_known);
  Arguments rest = arguments;
  rest.values["SIZES"] = {as_ranges(unknown)};
  rest.values["--shape"] = {std::string(shape_name(shape_of(arguments)))};
  const std::vector<Problem> problems = unknown.empty() ? std::vector<Problem>()
                                        : arguments.has("--keep")
                                            ? problems_of(rest)
                                            : problems_of(parse_boards(rest), model);
  std::ranges::for_each(problems, require_narrow_enough);
  std::vector<Row> table{{"board", "lower", "upper", "which rest on"}};
  for (auto problem = problems.begin(); const Big& n : sizes) {
    const auto [row, line] = is_known(n) ? quoted_bounds(*evidence, n) : quick_bounds(*problem++);
    table.push_back(row);
    if (arguments.has("--json")) print(line + '\n');
  }
  if (!arguments.has("--json"))
    print(text_table(table) +
          "Lower and upper are proved. 'dominomax solve' narrows the gap, and leaves a "
          "certificate.\n");
  return kExitDone;
}

int bounds(const Arguments& arguments) {
  if (const Model model = rule_words_of(arguments).model();
      !model.is_usual() || arguments.has("--keep"))
    return bounds_of_pieces(arguments, model);
  const Shape shape = shape_of(arguments);
  const std::vector<Big> sizes = parse_any_sizes(required(arguments, "SIZES"));
  if (arguments.has("--json")) {
    for (const Big& n : sizes) print(line_of(shape, n));
    return kExitDone;
  }
  const bool diamond = shape == Shape::kDiamond;
  std::vector<Row> table{diamond ? Row{"n", "paper's class", "ψ", "ψ̄"}
                                 : Row{"n", "paper's class", "ξ"}};
  table.front().insert(table.front().end(), {"lower", "upper", "which rest on", "verified by"});
  for (const Big& n : sizes) {
    const Standing standing = standing_of(shape, n);
    Row& row = table.emplace_back(Row{standing.n, standing.paper_class, standing.paper_lower});
    if (diamond) row.push_back(standing.paper_upper);
    row.insert(row.end(),
               {standing.lower, standing.upper, standing.in_words, standing.verified_by});
  }
  constexpr std::uint64_t kLargestInTable = 100'000'000;
  print(std::ranges::max(sizes) > Big{kLargestInTable} ? as_lists(table) : text_table(table));
  if (diamond)
    print(
        "Lower and upper are proved. 'dominomax-check theorems' and './run prove' verify the "
        "theorem.\n"
        "ψ̄ is the 2023 paper's claim. It is not an upper bound, and no proof here rests on it.\n");
  return kExitDone;
}

}  // namespace

Command bounds_command() {
  return {"bounds", "Print the proved bounds for any size, beside the 2023 paper's",
          "dominomax bounds 20..25",
          with_model_options({board_options().front(),
                              shape_option(),
                              {"--json", "", "Print one JSON object a line"}}),
          bounds};
}

}  // namespace dominomax
