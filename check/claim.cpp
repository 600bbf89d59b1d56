#include "claim.hpp"

#include <cstdlib>
#include <map>
#include <set>
#include <utility>

#include "parts.hpp"

namespace check {
namespace {

constexpr Int kMaxSide = 250;
constexpr Int kMaxScale = Int{1} << 20U;

using Cell = std::pair<int, int>;

Cells listed_cells(const Json& lines, int rows, int cols) {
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

/// Rebuilds a named board from its definition, and returns what to call the board.
std::string title_of(const Json& result, const Cells& cells, int rows, int cols) {
  const std::string shape = result.at("shape");
  const std::string size = std::to_string(rows) + "x" + std::to_string(cols);
  const bool sized = shape == "diamond" || shape == "square";
  require(sized ? result.at("n") == rows && rows == cols : result.at("n").is_null(),
          "n does not fit the board");
  if (shape == "custom")
    return "the listed " + size + " board of " + std::to_string(cells.size()) + " cells";

  const bool defined =
      shape == "diamond" ? cells == diamond_cells(rows) : std::ssize(cells) == rows * cols;
  std::string name = sized ? shape + "-" + std::to_string(rows) : "rect-" + size;
  require(sized || shape == "rectangle", "the shape is unknown");
  require(result.at("board") == name && defined, "the cells are not those of the named board");
  return name;
}

std::vector<Brick> bricks_on(const Cells& cells) {
  std::vector<Brick> bricks;
  for (const auto& [row, col] : cells) {
    if (cells.contains({row, col + 1})) bricks.push_back({row, col, false});
    if (cells.contains({row + 1, col})) bricks.push_back({row, col, true});
  }
  return bricks;
}

}  // namespace

Brick brick_of(const Json& domino) {
  require(domino.at(2) == "H" || domino.at(2) == "V", "a domino's direction is not H or V");
  return {static_cast<int>(integer(domino.at(0), 0, kMaxSide, "a domino's row")),
          static_cast<int>(integer(domino.at(1), 0, kMaxSide, "a domino's column")),
          domino.at(2) == "V"};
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

std::vector<Brick> diamond_bricks(int n) { return bricks_on(diamond_cells(n)); }

// The no-touch rule itself, on cells: no cell of a domino is next to a cell of another.
std::vector<Brick> legal_dominoes(const Json& dominoes, const Cells& cells) {
  std::map<Cell, Int> owners;
  std::vector<Brick> packing;
  for (const Json& domino : list(dominoes, "dominoes")) {
    const auto [row, col, upright] = packing.emplace_back(brick_of(domino));
    const Int count = std::ssize(packing);
    for (const Cell& cell : {Cell{row, col}, upright ? Cell{row + 1, col} : Cell{row, col + 1}}) {
      require(cells.contains(cell), "a domino is not on the board");
      for (int near = 0; near < 9; ++near) {
        const auto owner = owners.find({cell.first + near / 3 - 1, cell.second + near % 3 - 1});
        if (owner == owners.end() || owner->second == count) continue;
        throw std::runtime_error("the dominoes " + dominoes[owner->second - 1].dump() + " and " +
                                 domino.dump() + " touch");
      }
      owners[cell] = count;
    }
  }
  return packing;
}

Claim::Claim(const Json& result)
    : status(result.at("status")), scale(integer(result.at("scale"), 1, kMaxScale, "the scale")) {
  const int rows = static_cast<int>(integer(result.at("rows"), 0, kMaxSide, "rows"));
  const int cols = static_cast<int>(integer(result.at("cols"), 0, kMaxSide, "cols"));
  const Cells cells = listed_cells(result.at("cells"), rows, cols);
  title = title_of(result, cells, rows, cols);

  lower = std::ssize(legal_dominoes(result.at("dominoes"), cells));
  upper = integer(result.at("upper"), lower, kMaxSide * kMaxSide, "the upper bound");
  require(result.at("lower") == lower, "the lower bound is not the number of dominoes");
  require(lower == upper ? status == "proven" : status == "open" || status == "conditional",
          "the status does not fit the bounds");
  bricks = bricks_on(cells);
  if (result.at("version") >= 2) bricks = reduced(bricks, result.at("reductions"));
  // Dominoes that do not touch have bricks that share no point. If each brick costs at least
  // `scale`, a packing has at most total / scale of them.
  prices.assign(rows + 1, std::vector<Int>(cols + 1, 0));
  for (const Brick& brick : bricks) {
    Int cost = 0;
    for_points(brick, [&](int row, int col) {
      cost += prices[row][col] = integer(result.at("prices").at(row).at(col), 0, scale, "a price");
    });
    require(cost >= scale, "the prices do not pay for every brick");
  }
  narrow_to(bricks);
}

void Claim::narrow_to(std::vector<Brick> part) {
  bricks = std::move(part);
  banned.clear();
  Cells points;
  total = 0;
  for (const Brick& brick : bricks) {
    for_points(brick, [&](int row, int col) {
      total += points.emplace(row, col).second ? prices[row][col] : 0;
    });
  }
  price_bound = total / scale;
}

}  // namespace check
