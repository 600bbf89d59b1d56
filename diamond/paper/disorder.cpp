#include "diamond/paper/disorder.hpp"

#include <algorithm>

#include "common/geometry/board.hpp"
#include "diamond/paper/paper.hpp"

namespace dominomax::paper {
namespace {

/// False unless the wedge's tip is a pair of upright dominoes.
bool flatten_ridge(int n, Packing& wedge) {
  const auto tip = std::ranges::find(wedge, Placement{1, n / 2 - 1, Form::kUpright});
  if (n % 2 == 0 || wedge.end() - tip < 2) return false;
  tip[0] = {2, n / 2 - 2, Form::kFlat};
  tip[1] = {2, n / 2 + 1, Form::kFlat};
  return true;
}

/// Stands the last domino of a row up against the board's edge, which leaves a void behind it.
/// The 2023 paper shows this step only in figures; it is the one move of one domino that does so.
void expose_void(int row, Packing& wedge) {
  const auto last = std::ranges::find(wedge.rbegin(), wedge.rend(), row, &Placement::row);
  if (last != wedge.rend()) *last = {row - 1, last->col + 2, Form::kUpright};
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
  if (of_class && !odd && k > 0 && (r == 3 || shrinks)) expose_void((n - side) / 2 - 2 * k, wedge);
  // A larger core can reach past the board at its corners.
  Packing packing = core_and_wedges(n, side, wedge);
  const Board board = Board::diamond(n);
  std::erase_if(packing, [&](const Placement& domino) { return !board.contains(domino); });
  return packing;
}

}  // namespace dominomax::paper
