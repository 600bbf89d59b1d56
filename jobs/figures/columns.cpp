#include "jobs/figures/columns.hpp"

#include <fmt/format.h>

#include <array>
#include <sstream>

#include "common/choice.hpp"
#include "common/error.hpp"
#include "common/paper/claims.hpp"
#include "common/paper/density.hpp"
#include "common/paper/formula.hpp"

namespace dominomax {
namespace {

using Cells = std::map<std::string_view, std::string>;

constexpr auto kWords = Column::Kind::kWords;
constexpr auto kNumber = Column::Kind::kNumber;
constexpr auto kOfPacking = Column::Kind::kOfPacking;

// "conjecture" and "class" are older names, which scripts may use.
constexpr std::array kColumns{
    Column{"board", "board", kWords},
    Column{"n", "n", kNumber, "$n$"},
    Column{"piece", "piece", kWords},
    Column{"touch", "touch", kWords},
    Column{"turns", "turns", kWords},
    Column{"maximum", "maximum", kNumber, "max."},
    Column{"lower", "lower"},
    Column{"upper", "upper"},
    Column{"status", "status", kWords},
    Column{"proof", "proof", kWords},
    Column{"paper_lower", "ψ", kNumber, "$\\psi_n$"},
    Column{"paper_upper", "ψ̄", kNumber, "$\\bar\\psi_n$"},
    Column{"paper_estimate", "ψ̃", kNumber, "$\\tilde\\psi_n$"},
    Column{"paper_upper_is", "ψ̄ is", kWords, "$\\bar\\psi_n$ is"},
    Column{"formula", "formula"},
    Column{"conjecture", "formula"},
    Column{"voids", "voids", kOfPacking},
    Column{"mean_overlap", "overlap", kOfPacking},
    Column{"mean_occupancy", "occupancy", kOfPacking},
    Column{"global_occupancy", "global"},
    Column{"core_hours", "core-hours"},
    Column{"packings", "packings"},
    Column{"up_to_symmetry", "up to symmetry"},
    Column{"n_mod_12", "n mod 12", kNumber, "$n \\bmod 12$"},
    Column{"paper_class", "paper's class"},
    Column{"class", "paper's class"},
    Column{"m", "m", kNumber, "$m$"},
    Column{"p", "p", kNumber, "$p$"},
    Column{"f", "f", kNumber, "$f$"},
    Column{"xi_f", "ξ_f", kNumber, "$\\xi_f$"},
    Column{"W", "W", kNumber, "$W$"},
    Column{"W1", "W′", kNumber, "$W'$"},
    Column{"W2", "W″", kNumber, "$W''$"},
};

std::string compare_with_paper(const Result& result, int paper_upper) {
  if (result.lower() > paper_upper)
    return fmt::format("beaten by {}", result.lower() - paper_upper);
  if (result.upper < paper_upper) return "not reached";
  return result.lower() == paper_upper && result.upper == paper_upper ? "met" : "undecided";
}

void put(Cells& cells, std::string_view name, std::optional<int> value) {
  if (value) cells[name] = std::to_string(*value);
}

void add_paper(Cells& cells, const Result& result, PaperBounds bounds) {
  const int n = result.problem.n;
  put(cells, "paper_lower", bounds.lower);
  put(cells, "paper_upper", bounds.upper);
  cells["paper_estimate"] = fmt::format("{:g}", (bounds.lower + bounds.upper) / 2.0);
  cells["paper_upper_is"] = compare_with_paper(result, bounds.upper);
  cells["paper_class"] = cells["class"] = paper::class_of(n);
  put(cells, "n_mod_12", n % 12);
  put(cells, "m", n / 2);
  put(cells, "p", n / 6);
  if (result.problem.shape != Shape::kDiamond) return;
  cells["formula"] = cells["conjecture"] = std::to_string(formula(n));
  put(cells, "f", paper::core_side(n));
  if (const auto side = paper::core_side(n)) put(cells, "xi_f", paper::xi(*side));
  const paper::Wedge wedge = paper::wedge(n);
  put(cells, "W", wedge.all);
  put(cells, "W1", wedge.first);
  put(cells, "W2", wedge.second);
}

void add_density(Cells& cells, const Result& result) {
  const Problem& problem = result.problem;
  const Density density(problem.board, result.packing);
  put(cells, "voids", density.voids());
  if (result.packing.empty()) return;
  int overlaps = 0;
  for (const Domino& domino : result.packing) overlaps += density.overlap(domino);
  const auto per_domino = [&](int sum) {
    return fmt::format("{:.2f}", static_cast<double>(sum) / result.lower());
  };
  cells["mean_overlap"] = per_domino(overlaps);
  cells["mean_occupancy"] = per_domino(density.region_size() - density.voids());
  if (!problem.has_size()) return;
  cells["global_occupancy"] =
      per_domino(problem.shape == Shape::kSquare ? (problem.n + 2) * (problem.n + 2)
                                                 : paper::diamond_area(problem.n));
}

}  // namespace

std::span<const Column> all_columns() { return kColumns; }

std::vector<Column> columns_named(const std::string& names) {
  std::vector<std::string> known;
  known.reserve(kColumns.size());
  for (const Column& column : kColumns) known.emplace_back(column.name);
  std::vector<Column> columns;
  std::istringstream list(names);
  for (std::string name; std::getline(list >> std::ws, name, ',');)
    columns.push_back(kColumns.at(parse_choice("--columns", name, known)));
  if (columns.empty()) throw InputError("--columns: name at least one");
  return columns;
}

Cells cells_of(const Result& result) {
  Cells cells{{"board", result.problem.name},
              {"status", std::string(status_name(result.status))},
              {"proof", std::string(proof_name(result.certificate.kind))},
              {"core_hours", fmt::format("{:.6f}", result.core_hours)}};
  put(cells, "lower", result.lower());
  put(cells, "upper", result.upper);
  cells["maximum"] = result.status == Status::kProven
                         ? cells["lower"]
                         : fmt::format("{}..{}", result.lower(), result.upper);
  if (const auto bounds = paper_bounds(result.problem)) add_paper(cells, result, *bounds);
  if (result.problem.has_size()) put(cells, "n", result.problem.n);
  const Model& model = result.problem.model;
  cells.insert(
      {{"piece", model.piece}, {"touch", name_of(model.touch())}, {"turns", name_of(model.turns)}});
  if (model.is_usual()) add_density(cells, result);
  if (result.count)
    cells.insert(
        {{"packings", result.count->packings}, {"up_to_symmetry", result.count->up_to_symmetry}});
  return cells;
}

}  // namespace dominomax
