#include "common/paper/disorder.hpp"

#include <algorithm>
#include <utility>

#include "common/legality.hpp"
#include "common/paper/density.hpp"
#include "common/paper/paper.hpp"

namespace dominomax::paper {
namespace {

/// False unless the wedge's tip is a pair of upright dominoes.
bool flatten_ridge(int n, Packing& wedge) {
  const auto tip = std::ranges::find(wedge, Domino{1, n / 2 - 1, Direction::kUpright});
  if (n % 2 == 0 || wedge.end() - tip < 2) return false;
  tip[0] = {2, n / 2 - 2, Direction::kFlat};
  tip[1] = {2, n / 2 + 1, Direction::kFlat};
  return true;
}

/// The paper shows this step only in figures. We move the one domino, at the end of one of the
/// wedge's last two rows, that sets the most voids free.
void expose_void(int n, int side, Packing& wedge) {
  const Board board = Board::diamond(n);
  const auto voids = [&](const Packing& some) {
    const Packing packing = core_and_wedges(n, side, some);
    return faults_of(board, packing, 1).empty() ? Density(board, packing).voids() : -1;
  };
  const Packing before = wedge;
  int most = voids(before);
  for (std::size_t i = 0; i < before.size(); ++i) {
    const Domino& d = before[i];
    const bool ends_row = i + 1 == before.size() || before[i + 1].row != d.row;
    for (int move = 0; ends_row && d.row + 3 >= before.back().row && move < 18; ++move) {
      Packing moved = before;
      moved[i] = {d.row + move % 3 - 1, d.col + move / 3 % 3 - 1, kDirections.at(move / 9)};
      const int count = voids(moved);
      if (count > most) std::tie(most, wedge) = std::pair(count, moved);
    }
  }
}

}  // namespace

std::optional<Packing> disordered(int n, Disorder change) {
  if (n < 6) return change == Disorder::kOfClass ? std::optional(diamond_packing(n)) : std::nullopt;
  const int p = n / 6;
  const int k = n / 2 % 3;
  const int r = (p + 5 - k) % 4;
  const bool of_class = change == Disorder::kOfClass;
  const bool odd = n % 2 == 1;
  const bool shrinks = change == Disorder::kShrink ||
                       (of_class && (odd ? k == 0 && p % 2 == 1 && p > 1 : k == 2 && r == 1));
  const bool enlarges = change == Disorder::kEnlarge || (of_class && odd && k == 1 && p % 2 == 1);
  const int side = core_side(n).value_or(0) + (enlarges ? 2 : 0) - (shrinks ? 2 : 0);
  if (side < 0) return std::nullopt;

  Packing wedge = north_wedge(n, side);
  if (change == Disorder::kFlatten && !flatten_ridge(n, wedge)) return std::nullopt;
  if (of_class && !enlarges) flatten_ridge(n, wedge);
  if (of_class && !odd && k > 0 && (r == 3 || shrinks)) expose_void(n, side, wedge);
  // A larger core can reach past the board at its corners.
  Packing packing = core_and_wedges(n, side, wedge);
  const Board board = Board::diamond(n);
  std::erase_if(packing, [&](const Domino& domino) { return !board.contains(domino); });
  return packing;
}

}  // namespace dominomax::paper
