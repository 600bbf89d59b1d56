#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "common/formats/json.hpp"
#include "diamond/paper/density.hpp"
#include "diamond/paper/paper.hpp"
#include "jobs/board_options.hpp"
#include "jobs/output.hpp"
#include "jobs/shown.hpp"

namespace dominomax {
namespace {

constexpr std::size_t kMostFaults = 20;

/// An occupancy in lowest terms, such as 47/6.
std::string fraction(std::int64_t parts) {
  const std::int64_t common = std::gcd(parts, std::int64_t{Density::kUnit});
  return common == Density::kUnit ? std::to_string(parts / common)
                                  : fmt::format("{}/{}", parts / common, Density::kUnit / common);
}

std::string measures(const Board& board, const Packing& packing, const Arguments& arguments) {
  const Density density(board, packing);
  const bool each = arguments.has("--each") || packing.size() <= 20;
  std::int64_t overlap = 0;
  std::int64_t occupancy = 0;
  std::vector<Row> table{{"domino", "overlap", "occupancy", "number"}};
  for (const Placement& domino : packing) {
    overlap += density.overlap(domino);
    occupancy += density.occupancy(domino);
    if (!each) continue;
    table.push_back({fmt::format("[{},{},{}]", domino.row, domino.col, domino.flat() ? 'H' : 'V'),
                     std::to_string(density.overlap(domino)), fraction(density.occupancy(domino)),
                     std::to_string(table.size())});
  }
  if (arguments.has("--json")) {
    Json json{{"legal", true},
              {"count", packing.size()},
              {"cells", board.cell_count()},
              {"cells_with_margin", density.region_size()},
              {"voids", density.voids()},
              {"cover_levels", density.histogram()},
              {"overlap", overlap},
              {"occupancy", occupancy / Density::kUnit}};
    for (const Placement& domino : arguments.has("--each") ? packing : Packing{}) {
      json["each"].push_back(
          {{"domino", domino},
           {"overlap", density.overlap(domino)},
           {"occupancy", static_cast<double>(density.occupancy(domino)) / Density::kUnit}});
    }
    return json_line(json) + '\n';
  }
  const auto mean = [&](std::int64_t sum) {
    return static_cast<double>(sum) / static_cast<double>(std::max<std::size_t>(1, packing.size()));
  };
  return fmt::format(
      "legal: yes\ndominoes: {}\ncells: {} ({} with the margin)\nvoids: {}\n"
      "cells at cover level 0, 1, …: {}\noverlap index: {} in all, {:.2f} a domino\n"
      "occupancy index: {} in all, {:.2f} a domino\n{}",
      packing.size(), board.cell_count(), density.region_size(), density.voids(),
      fmt::join(density.histogram(), ", "), overlap, mean(overlap), fraction(occupancy),
      mean(occupancy) / Density::kUnit, table.size() > 1 ? '\n' + text_table(table) : "");
}

/// The 2023 paper's indices are the domino's alone.
std::string counts(const Problem& problem, const Packing& packing, const Arguments& arguments) {
  const std::size_t count = packing.size();
  const Model& model = problem.model;
  if (arguments.has("--each")) require_domino(model, "--each");
  const int cells = problem.board.cell_count();
  int covered = 0;
  for (const Placement& each : packing) covered += each.form.cell_count();
  if (!arguments.has("--json"))
    return fmt::format("legal: yes\npieces: {} ({})\ncells: {}, of which {} are covered\n", count,
                       model.title(), cells, covered);
  Json json{{"legal", true}, {"count", count}, {"cells", cells}, {"covered", covered}};
  json.update(json_of_model(model));
  return json_line(json) + '\n';
}

int inspect(const Arguments& arguments) {
  const ModelFilter filter(arguments);
  const std::string name = required(arguments, "FILE");
  const Shown shown = Shown::at(name, arguments, filter, paper::kMaxSize);
  if (const std::optional<NamedBoard>& board = shown.unsaved) {
    std::string advice = board->missing(filter);
    if (filter.model().is_usual() && board->shape != Shape::kTriangle)
      advice += fmt::format(". Or use: dominomax construct {} --best | dominomax inspect -",
                            board->name());
    throw InputError(advice);
  }
  const Problem& problem = shown.problem;
  filter.require(problem.model, name);
  std::vector<std::string> faults;
  try {
    const Packing packing = shown.drawing ? shown.drawing->pieces(problem.model) : shown.packing();
    for (const Fault& fault : faults_of(problem, packing, kMostFaults))
      faults.push_back(shown.drawing ? shown.drawing->locate(fault) : fault.text);
    if (faults.empty()) {
      print(problem.model.is_usual() ? measures(problem.board, packing, arguments)
                                     : counts(problem, packing, arguments));
      return kExitDone;
    }
  } catch (const IllegalPacking& error) {
    faults.emplace_back(error.what());
  }
  print(arguments.has("--json") ? "{\"legal\":false}\n" : "legal: no\n");
  for (const std::string& fault : faults)
    (arguments.has("--json") ? print_log : print)(fault + '\n');
  return kExitFailure;
}

}  // namespace

Command inspect_command() {
  return {"inspect", "Check a packing, and print its count, voids and density indices",
          "dominomax inspect d10.txt",
          with_model_options(with_mark_options(
              {{"FILE", "", "A board file, - for standard input, or a saved result"},
               directory_option(),
               shape_option(),
               {"--each", "", "List each domino's indices, however many there are"},
               {"--json", "", "Print one JSON object"}})),
          inspect};
}

}  // namespace dominomax
