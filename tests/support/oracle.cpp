#include "tests/support/oracle.hpp"

#include <algorithm>
#include <array>
#include <fstream>
#include <sstream>
#include <utility>

#include "common/geometry/legality.hpp"
#include "diamond/domino.hpp"
#include "search/random.hpp"

namespace dominomax::test {

Board random_board(int seed) {
  Random random(seed);
  const int kind = seed % 4;
  const int cols = random.between(2, 9);
  const int rows = kind == 3 ? cols : random.between(2, 16);
  const int hole_percent = random.below(kind < 2 ? 25 : 50);
  const int gap = kind == 1 ? random.below(rows) : -1;
  Board board(rows, cols);
  for (int row = 0; row < rows; ++row) {
    for (int col = 0; col < cols; ++col) {
      const Place turned{rows - 1 - row, cols - 1 - col};
      const bool copy =
          (kind == 2 && turned < Place{row, col}) || (kind == 3 && (col > row || turned.row < row));
      if (row == gap || copy || random.below(100) < hole_percent / (kind < 2 ? 1 : 2)) continue;
      board.add({row, col});
      if (kind >= 2) board.add(turned);
      if (kind < 3) continue;
      for (const Place cell :
           {Place{row, turned.col}, Place{turned.row, col}, Place{col, row},
            Place{turned.col, turned.row}, Place{col, turned.row}, Place{turned.col, row}}) {
        board.add(cell);
      }
    }
  }
  return board;
}

Board ragged_board(int seed) {
  Random random(seed);
  const int cols = random.between(6, 10);
  const int rows = seed % 3 == 0 ? cols : random.between(6, 14);
  Board board = seed % 6 == 0 ? Board::diamond(cols + 2) : Board::rectangle(rows, cols);
  for (int bites = random.below(12); bites > 0; --bites) {
    Place at{random.below(board.rows()), random.below(board.cols())};
    const Place step = std::array<Place, 4>{{{0, 1}, {1, 0}, {0, -1}, {-1, 0}}}.at(random.below(4));
    while (seed % 5 != 0 && board.contains(Place{at.row + step.row, at.col + step.col}))
      at = {at.row + step.row, at.col + step.col};
    for (int turn = 0; turn < (seed % 3 == 0 ? 4 : 1);
         ++turn, at = {at.col, board.rows() - 1 - at.row})
      board.remove(at);
  }
  return board;
}

int brute_force(const Board& board) { return brute_count(board).first; }

std::pair<int, std::uint64_t> brute_count(const Board& board) {
  // Bit i of `barred`: the cell i places on in row order touches a domino.
  struct Entry {
    std::uint64_t barred;
    int count;
    std::uint64_t ways;
  };
  std::vector<Entry> best{{0, 0, 1}};
  const int cols = board.cols();
  for (int cell = 0; cell < board.rows() * cols; ++cell) {
    std::vector<Entry> next;
    next.reserve(3 * best.size());
    for (const auto& [barred, count, ways] : best) next.push_back({barred >> 1U, count, ways});
    for (const Form form : kDominoForms) {
      const Placement domino{cell / cols, cell % cols, form};
      if (!board.contains(domino)) continue;
      const std::uint64_t own = 1U | std::uint64_t{1} << (domino.flat() ? 1 : cols);
      std::uint64_t hull = 0;
      for (int row = domino.row; row <= domino.row + domino.height(); ++row) {
        for (int col = std::max(0, domino.col - 1);
             col <= std::min(cols - 1, domino.col + domino.width()); ++col) {
          if (row * cols + col >= cell && board.contains(Place{row, col}))
            hull |= std::uint64_t{1} << (row * cols + col - cell);
        }
      }
      for (const auto& [barred, count, ways] : best) {
        if ((barred & own) == 0) next.push_back({(barred | hull) >> 1U, count + 1, ways});
      }
    }
    std::ranges::sort(next, {},
                      [](const Entry& entry) { return std::pair(entry.barred, -entry.count); });
    best.clear();
    for (const Entry& entry : next) {
      if (best.empty() || best.back().barred != entry.barred) {
        best.push_back(entry);
      } else if (best.back().count == entry.count) {
        best.back().ways += entry.ways;
      }
    }
  }
  return {best.front().count, best.front().ways};
}

namespace {

void extend(const Board& board, std::span<const Placement> rest, std::size_t count,
            Packing& packing, std::vector<Packing>& all) {
  if (packing.size() == count) return all.push_back(packing);
  Board left(board.rows(), board.cols());
  for (const Placement& domino : rest) {
    for (const Place cell : domino.cells()) left.add(cell);
  }
  if (packing.size() + brute_force(left) < count) return;
  Packing beside;
  std::ranges::copy_if(rest, std::back_inserter(beside),
                       [&](const Placement& other) { return !clash(other, rest.front()); });
  packing.push_back(rest.front());
  extend(board, beside, count, packing, all);
  packing.pop_back();
  extend(board, rest.subspan(1), count, packing, all);
}

}  // namespace

std::vector<Packing> all_maximum_packings(const Board& board) {
  std::vector<Packing> all;
  Packing packing;
  extend(board, board.dominoes(), brute_force(board), packing, all);
  return all;
}

Path data_file(const std::string& name) { return Path(TEST_DATA) / name; }

std::vector<std::vector<std::string>> data_rows(const std::string& name) {
  std::ifstream file(data_file(name));
  std::vector<std::vector<std::string>> rows;
  std::string line;
  for (std::getline(file, line); std::getline(file, line);) {
    std::istringstream fields(line);
    rows.emplace_back();
    for (std::string field; std::getline(fields, field, ',');) rows.back().push_back(field);
  }
  return rows;
}

}  // namespace dominomax::test
