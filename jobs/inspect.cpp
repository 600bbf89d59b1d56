#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "common/formats/board_file.hpp"
#include "common/formats/json.hpp"
#include "common/formats/result_file.hpp"
#include "common/paper/density.hpp"
#include "common/paper/paper.hpp"
#include "jobs/board_options.hpp"
#include "jobs/output.hpp"
#include "jobs/saved.hpp"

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
  for (const Domino& domino : packing) {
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
    for (const Domino& domino : arguments.has("--each") ? packing : Packing{}) {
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

/// The paper's indices are the domino's alone.
std::string counts(const Result& result, const Arguments& arguments) {
  const Model& model = result.problem.model;
  if (arguments.has("--each")) require_domino(model, "--each");
  const int cells = result.problem.board.cell_count();
  const int covered = result.lower() * model.form.cell_count();
  if (!arguments.has("--json"))
    return fmt::format("legal: yes\npieces: {} ({})\ncells: {}, of which {} are covered\n",
                       result.lower(), model.title(), cells, covered);
  Json json{{"legal", true}, {"count", result.lower()}, {"cells", cells}, {"covered", covered}};
  json.update(json_of_model(model));
  return json_line(json) + '\n';
}

int inspect(const Arguments& arguments) {
  const ModelFilter filter(arguments);
  const Path path = saved_path(required(arguments, "FILE"), arguments, filter);
  if (unsaved_size(required(arguments, "FILE"), arguments, filter)) {
    throw InputError(
        fmt::format("there is no result in {}. Solve it first, or use: dominomax construct {} "
                    "--best | dominomax inspect -",
                    path.string(), path.filename().string()));
  }
  std::vector<std::string> faults;
  try {
    if (const auto result = packing_at(path, filter)) {
      print(result->problem.model.is_usual()
                ? measures(result->problem.board, result->packing, arguments)
                : counts(*result, arguments));
      return kExitDone;
    }
    const BoardFile file = read_board_aloud(path, {paper::kMaxSize});
    const Packing packing = file.dominoes();
    for (const Fault& fault : faults_of(file.board, packing, kMostFaults))
      faults.push_back(file.locate(fault));
    if (faults.empty()) {
      print(measures(file.board, packing, arguments));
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
          with_model_options({{"FILE", "", "A board file, - for standard input, or a saved result"},
                              directory_option(),
                              {"--each", "", "List each domino's indices, however many there are"},
                              {"--json", "", "Print one JSON object"}}),
          inspect};
}

}  // namespace dominomax
