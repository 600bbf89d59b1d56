#include "tests/support/oracle.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>
#include <utility>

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

int brute_force(const Board& board) {
  // Bit i of a key: the cell i places on in row order touches a domino. The value is the count.
  using Entry = std::pair<std::uint64_t, int>;
  std::vector<Entry> best{{0, 0}};
  const int cols = board.cols();
  for (int cell = 0; cell < board.rows() * cols; ++cell) {
    std::vector<Entry> next;
    next.reserve(3 * best.size());
    for (const auto& [barred, count] : best) next.emplace_back(barred >> 1U, count);
    for (const Direction direction : kDirections) {
      const Domino domino{cell / cols, cell % cols, direction};
      if (!board.contains(domino)) continue;
      const std::uint64_t own = 1U | std::uint64_t{1} << (domino.flat() ? 1 : cols);
      std::uint64_t hull = 0;
      for (int row = domino.row; row <= domino.row + domino.height(); ++row) {
        for (int col = std::max(0, domino.col - 1);
             col <= std::min(cols - 1, domino.col + domino.width()); ++col) {
          if (row * cols + col >= cell) hull |= std::uint64_t{1} << (row * cols + col - cell);
        }
      }
      for (const auto& [barred, count] : best) {
        if ((barred & own) == 0) next.emplace_back((barred | hull) >> 1U, count + 1);
      }
    }
    std::sort(next.rbegin(), next.rend());
    const auto same = [](const Entry& a, const Entry& b) { return a.first == b.first; };
    best.assign(next.begin(), std::unique(next.begin(), next.end(), same));
  }
  return std::ranges::max(best, {}, &Entry::second).second;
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
