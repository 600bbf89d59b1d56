#include "figures/columns.hpp"

#include <fmt/format.h>

#include <array>
#include <sstream>

#include "common/choice.hpp"
#include "common/error.hpp"
#include "diamond/paper/any_size.hpp"
#include "diamond/paper/density.hpp"
#include "diamond/paper/paper.hpp"

namespace dominomax {
namespace {

using Cells = std::map<std::string_view, std::string>;

constexpr auto kWords = Column::Kind::kWords;
constexpr auto kNumber = Column::Kind::kNumber;
constexpr auto kOfPacking = Column::Kind::kOfPacking;

constexpr std::array kColumns{
    Column{"board", "board", kWords},
    Column{"n", "n", kNumber, "$n$"},
    Column{"rows", "rows"},
    Column{"cols", "columns"},
    Column{"piece", "piece", kWords},
    Column{"touch", "touch", kWords},
    Column{"turns", "turns", kWords},
    Column{"rule", "rule", kWords},
    Column{"goal", "goal", kWords},
    Column{"optimum", "optimum"},
    Column{"term", "term"},
    Column{"published", "published"},
    Column{"verdict", "beside the entry", kWords},
    Column{"maximum", "maximum", kNumber, "max."},
    Column{"lower", "lower"},
    Column{"upper", "upper"},
    Column{"status", "status", kWords},
    Column{"proof", "proof", kWords},
    Column{"source", "source", kWords},
    Column{"paper_lower", "ψ", kNumber, "$\\psi_n$"},
    Column{"paper_upper", "ψ̄", kNumber, "$\\bar\\psi_n$"},
    Column{"paper_estimate", "ψ̃", kNumber, "$\\tilde\\psi_n$"},
    Column{"paper_upper_is", "ψ̄ is", kWords, "$\\bar\\psi_n$ is"},
    Column{"formula", "formula"},
    Column{"voids", "voids", kOfPacking},
    Column{"mean_overlap", "overlap", kOfPacking},
    Column{"mean_occupancy", "occupancy", kOfPacking},
    Column{"global_occupancy", "global"},
    Column{"core_hours", "core-hours"},
    Column{"packings", "packings"},
    Column{"up_to_symmetry", "up to symmetry"},
    Column{"n_mod_12", "n mod 12", kNumber, "$n \\bmod 12$"},
    Column{"paper_class", "paper's class"},
    Column{"m", "m", kNumber, "$m$"},
    Column{"p", "p", kNumber, "$p$"},
    Column{"f", "f", kNumber, "$f$"},
    Column{"xi_f", "ξ_f", kNumber, "$\\xi_f$"},
    Column{"W", "W", kNumber, "$W$"},
    Column{"W1", "W′", kNumber, "$W'$"},
    Column{"W2", "W″", kNumber, "$W''$"},
};

std::string compare_with_paper(const Finding& finding, const Big& claimed) {
  if (finding.lower > claimed) return fmt::format("beaten by {}", (finding.lower - claimed).str());
  if (finding.upper < claimed) return "not reached";
  return finding.lower == claimed && finding.upper == claimed ? "met" : "undecided";
}

void add_paper(Cells& cells, const Finding& finding, const Big& n) {
  const int twin = small_twin(n);
  const auto put = [&](std::string_view name, const std::function<std::optional<int>(int)>& of) {
    if (of(twin)) cells[name] = at_size(n, [&](int size) { return of(size).value_or(0); }).str();
  };
  const Big claimed = paper_upper(finding.shape, n);
  cells["paper_lower"] = paper_lower(finding.shape, n).str();
  cells["paper_upper"] = claimed.str();
  cells["paper_estimate"] = paper_estimate(finding.shape, n);
  cells["paper_upper_is"] = compare_with_paper(finding, claimed);
  cells["paper_class"] = paper::class_of(twin);
  put("n_mod_12", [](int size) { return size % 12; });
  put("m", [](int size) { return size / 2; });
  put("p", [](int size) { return size / 6; });
  if (finding.shape != Shape::kDiamond) return;
  cells["formula"] = quoted_maximum(finding.shape, n).str();
  put("f", paper::core_side);
  if (paper::core_side(twin))
    put("xi_f", [](int size) { return paper::xi(paper::core_side(size).value_or(0)); });
  put("W", [](int size) { return paper::wedge(size).all; });
  put("W1", [](int size) { return paper::wedge(size).first; });
  put("W2", [](int size) { return paper::wedge(size).second; });
}

void add_density(Cells& cells, const Result& result) {
  const Problem& problem = result.problem;
  const Density density(problem.board, result.packing);
  cells["voids"] = std::to_string(density.voids());
  if (result.packing.empty()) return;
  int overlaps = 0;
  for (const Placement& domino : result.packing) overlaps += density.overlap(domino);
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

void add_term(Cells& cells, const Finding& finding, const Sequence& sequence) {
  const Big n = sequence.index_of(finding.n.value_or(Big()));
  const bool is_checked = finding.count_is_checked || sequence.measure != Sequence::Measure::kCount;
  cells["n"] = n.str();
  cells["term"] = !finding.result                            ? cells["optimum"]
                  : is_checked && is_settled(finding.status) ? sequence.term_of(*finding.result)
                                                             : "";
  cells["published"] = sequence.published(n);
  cells["verdict"] = sequence.verdict(n, cells["term"]);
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

Cells cells_of(const Finding& finding) {
  const Model& model = finding.model;
  Cells cells{{"board", finding.name()},
              {"piece", model.name()},
              {"rule", model.title()},
              {"goal", model.seeks_fewest() ? "fewest" : "most"},
              {"turns", name_of(model.turns)},
              {"lower", finding.has_lower() ? finding.lower.str() : ""},
              {"upper", finding.has_upper() ? finding.upper.str() : ""},
              {"status", std::string(status_name(finding.status))},
              {"source", source_name(finding.source)}};
  cells["optimum"] =
      finding.is_proven() ? cells["lower"] : fmt::format("{}..{}", cells["lower"], cells["upper"]);
  if (finding.status == Status::kImpossible) cells["optimum"] = cells["status"];
  if (!model.seeks_fewest()) cells["maximum"] = cells["optimum"];
  if (const std::optional<Touch> touch = model.as_rule().touch()) cells["touch"] = name_of(*touch);
  if (finding.n) cells["n"] = finding.n->str();
  if (const std::optional<Big> n = finding.size_in_paper()) add_paper(cells, finding, *n);
  if (const std::optional<Count>& count = finding.count) {
    const std::string mark = finding.count_is_checked ? "" : " (unchecked)";
    cells.insert(
        {{"packings", count->packings + mark}, {"up_to_symmetry", count->up_to_symmetry + mark}});
  }
  if (const std::optional<Result>& result = finding.result) {
    cells["proof"] =
        finding.status == Status::kUnchecked ? "unchecked" : proof_name(result->certificate.kind);
    if (finding.shape == Shape::kRectangle) {
      cells["rows"] = std::to_string(result->problem.board.rows());
      cells["cols"] = std::to_string(result->problem.board.cols());
    }
    cells["core_hours"] = fmt::format("{:.6f}", result->core_hours);
    if (model.is_usual()) add_density(cells, *result);
  }
  if (finding.sequence != nullptr) add_term(cells, finding, *finding.sequence);
  return cells;
}

}  // namespace dominomax
