#include "common/legality.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace dominomax {

namespace {

std::string describe(const Domino& domino) {
  return fmt::format("domino [{},{},{}]", domino.row, domino.col, domino.flat() ? 'H' : 'V');
}

}  // namespace

std::vector<Fault> faults_of(const Board& board, const Packing& packing, std::size_t limit) {
  std::vector<Fault> faults;
  Board taken(board.rows(), board.cols());
  for (auto domino = packing.begin(); domino != packing.end() && faults.size() < limit; ++domino) {
    if (!board.contains(Place{domino->row, domino->col}) || !board.contains(*domino)) {
      faults.push_back({*domino, fmt::format("{} is not on the board", describe(*domino))});
      continue;
    }
    bool crowded = false;
    for (int row = domino->row - 1; row <= domino->row + domino->height(); ++row) {
      for (int col = domino->col - 1; col <= domino->col + domino->width(); ++col) {
        crowded = crowded || taken.contains(Place{row, col});
      }
    }
    for (auto other = packing.begin(); crowded && other != domino; ++other) {
      if (board.contains(Place{other->row, other->col}) && touch(*domino, *other)) {
        faults.push_back(
            {*domino, fmt::format("{} touches {}", describe(*domino), describe(*other))});
      }
    }
    for (const Place cell : domino->cells()) taken.add(cell);
  }
  faults.resize(std::min(faults.size(), limit));
  return faults;
}

void verify(const Board& board, const Packing& packing) {
  const std::vector<Fault> faults = faults_of(board, packing, 1);
  if (!faults.empty()) throw std::logic_error("an illegal packing: " + faults.front().text);
}

Board points_of(std::span<const Domino> dominoes) {
  Place last{-1, -1};
  for (const Domino& d : dominoes)
    last = {std::max(last.row, d.row + d.height()), std::max(last.col, d.col + d.width())};
  Board points(last.row + 1, last.col + 1);
  for (const Domino& domino : dominoes) {
    for (const Place point : domino.brick()) points.add(point);
  }
  return points;
}

}  // namespace dominomax
