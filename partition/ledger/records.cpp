#include "partition/ledger/records.hpp"

#include <stdexcept>
#include <utility>

namespace dominomax {

ProblemRecord ProblemRecord::of(const Problem& problem) {
  const Board& board = problem.board;
  const int count = board.rows() * board.cols();
  std::vector<std::uint8_t> cells((count + 7) / 8);
  for (int i = 0; i < count; ++i) {
    if (board.contains(Place{i / board.cols(), i % board.cols()})) cells[i / 8] |= 1U << (i % 8);
  }
  return {problem.shape, problem.name, board.rows(), board.cols(), std::move(cells)};
}

Problem ProblemRecord::problem() const {
  if (shape > Shape::kCustom || rows < 0 || rows > kMaxSide || cols < 0 || cols > kMaxSide ||
      std::ssize(cells) != (rows * cols + 7) / 8) {
    throw std::runtime_error("its board is not valid");
  }
  Problem result{shape, 0, name, Board(rows, cols)};
  if (result.has_size()) result.n = rows;
  for (int i = 0; i < rows * cols; ++i) {
    if ((cells[i / 8] >> (i % 8) & 1U) != 0) result.board.add({i / cols, i % cols});
  }
  return result;
}

}  // namespace dominomax
