#include "check/geometry/claim.hpp"

#include <cstdlib>
#include <set>
#include <utility>

#include "check/geometry/parts.hpp"

namespace check {
namespace {

constexpr Int kMaxScale = Int{1} << 20U;

}  // namespace

std::string board_title(const Json& result, const Cells& cells) {
  const int rows = result.at("rows");
  const int cols = result.at("cols");
  const std::string shape = result.at("shape");
  const std::string size = std::to_string(rows) + "x" + std::to_string(cols);
  const bool sized = shape == "diamond" || shape == "square" || shape == "triangle";
  require(sized ? result.at("n") == rows && rows == cols : result.at("n").is_null(),
          "n does not fit the board");
  if (shape == "custom")
    return "the listed " + size + " board of " + std::to_string(cells.size()) + " cells";

  bool defined =
      shape == "diamond" ? cells == diamond_cells(rows) : std::ssize(cells) == rows * cols;
  if (shape == "triangle") {
    defined =
        2 * std::ssize(cells) == rows * (rows + 1) && result.contains("rule") &&
        result["rule"].at("lattice") == "hexagons" &&
        std::ranges::all_of(cells, [](const Cell& cell) { return cell.second <= cell.first; });
  }
  std::string name = sized ? shape + "-" + std::to_string(rows) : "rect-" + size;
  require(sized || shape == "rectangle", "the shape is unknown");
  require(result.at("board") == name && defined, "the cells are not those of the named board");
  return name;
}

Cells listed_cells(const Json& result) {
  const Int rows = integer(result.at("rows"), 0, kMaxLength, "rows");
  const Int cols = integer(result.at("cols"), 0, kMaxLength, "cols");
  require(rows * cols <= kMaxCells, "the board is too large");
  const Json& lines = result.at("cells");
  require(std::ssize(list(lines, "cells")) == rows, "the board has another number of rows");
  Cells cells;
  for (int row = 0; row < rows; ++row) {
    const std::string line = lines[row];
    require(std::ssize(line) <= cols && line.find_first_not_of(". ") == std::string::npos,
            "a row of the board is not valid");
    for (int col = 0; col < std::ssize(line); ++col) {
      if (line[col] == '.') cells.insert({row, col});
    }
  }
  return cells;
}

// Before version 3 a result is about the domino, and must not seem to be about anything else.
Model model_of(const Json& result) {
  require(result.value("goal", "most") == "most" && !result.contains("rule"),
          "it names a goal or a rule that it cannot have");
  if (result.at("version") >= 3) return Model(result);
  for (const char* field : {"piece", "piece_cells", "pieces", "touch", "turns"})
    require(!result.contains(field), "it names a piece or a rule, which its version cannot");
  return {};
}

Cells diamond_cells(int n) {
  Cells cells;
  for (int row = 0; row < n; ++row) {
    for (int col = 0; col < n; ++col) {
      if (std::abs(2 * row - (n - 1)) + std::abs(2 * col - (n - 1)) <= n - n % 2)
        cells.insert({row, col});
    }
  }
  return cells;
}

std::vector<Placement> diamond_placements(int n) { return Model().placements_on(diamond_cells(n)); }

Claim::Claim(const Json& result)
    : model(model_of(result)),
      status(result.at("status")),
      scale(integer(result.at("scale"), 1, kMaxScale, "the scale")) {
  cells = listed_cells(result);
  const int rows = result.at("rows");
  const int cols = result.at("cols");
  title = board_title(result, cells) + model.title;

  packing =
      model.legal_packing(result.at(result.at("version") >= 3 ? "pieces" : "dominoes"), cells);
  lower = std::ssize(packing);
  upper = integer(result.at("upper"), lower, kMaxCells, "the upper bound");
  require(result.at("lower") == lower, "the lower bound is not the size of the packing");
  require(lower == upper ? status == "proven" : status == "open" || status == "conditional",
          "the status does not fit the bounds");
  placements = model.placements_on(cells);
  if (result.at("version") >= 2)
    placements = reduced(placements, result.at("reductions"), model.touch);
  // Pieces that keep the rule have placements that share no site. If each placement costs at least
  // `scale`, a packing has at most total / scale of them.
  const int spread = model.touch == Touch::kCorners ? 2 : 1;
  prices.assign(spread * rows + 1, std::vector<Int>(spread * cols + 1, 0));
  for (const Placement& placement : placements) {
    for_sites(placement, [&](int row, int col) {
      prices[row][col] = integer(result.at("prices").at(row).at(col), 0, scale, "a price");
    });
  }
  narrow_to(placements);
}

void Claim::reprice(std::vector<Placement> some, const Json& values) {
  scale = kMaxScale;
  Cells sites;
  for (const Placement& placement : some)
    for_sites(placement, [&](int row, int col) { sites.emplace(row, col); });
  require(list(values, "prices").size() == sites.size(), "a list of prices has the wrong length");
  for (std::size_t i = 0; const auto& [row, col] : sites)
    prices[row][col] = integer(values[i++], 0, scale, "a price");
  narrow_to(std::move(some));
}

// Dominoes always have both forms.
Instance Claim::instance() const {
  Instance made{.forms = {},
                .placements = {},
                .sites = {},
                .scale = scale,
                .total = total,
                .target = upper + 1,
                .is_plain = true,
                .has_edges = model.touch == Touch::kCorners,
                .has_dominoes = placements.front().is_domino()};
  std::set<Placement> forms = made.has_dominoes ? Model().forms : std::set<Placement>{};
  for (const Placement& placement : placements)
    forms.insert({0, 0, placement.shape, placement.touch});
  const auto number_of = [&](const Placement& placement) {
    const auto found = std::ranges::find(forms, placement.shape, &Placement::shape);
    return found == forms.end() ? -1 : static_cast<int>(std::distance(forms.begin(), found));
  };
  for (const Placement& form : forms)
    made.forms.push_back(
        {form.sites(), 1, number_of(form.flipped().transposed().flipped().transposed())});
  const int spread = made.has_edges ? 2 : 1;
  for (const Placement& placement : placements) {
    made.placements.push_back({{spread * placement.row, spread * placement.col},
                               number_of(placement),
                               banned.contains(placement)});
    for_sites(placement, [&](int row, int col) {
      made.sites[{row, col}].price = prices[row][col];
    });
  }
  return made;
}

void Claim::narrow_to(std::vector<Placement> part) {
  placements = std::move(part);
  banned.clear();
  Cells sites;
  total = 0;
  for (const Placement& placement : placements) {
    Int cost = 0;
    for_sites(placement, [&](int row, int col) {
      cost += prices[row][col];
      total += sites.emplace(row, col).second ? prices[row][col] : 0;
    });
    require(cost >= scale, "the prices do not pay for every placement");
  }
  price_bound = total / scale;
}

}  // namespace check
