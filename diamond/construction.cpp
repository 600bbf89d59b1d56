#include "diamond/construction.hpp"

#include <algorithm>
#include <stdexcept>

#include "common/geometry/legality.hpp"
#include "common/geometry/symmetry.hpp"
#include "diamond/paper/formula.hpp"
#include "diamond/specialist.hpp"
#include "diamond/theorem_file.hpp"

namespace dominomax {
namespace {

/// Six rows of points hold bricks with no waste, in any length from two on.
constexpr int kStrip = 6;

bool extend(std::span<const Placement> rest, std::size_t count, Packing& packing) {
  for (std::size_t i = 0; i < rest.size() && packing.size() < count; ++i) {
    if (std::ranges::any_of(packing, [&](const Placement& d) { return clash(d, rest[i]); }))
      continue;
    packing.push_back(rest[i]);
    if (!extend(rest.subspan(i + 1), count, packing)) packing.pop_back();
  }
  return packing.size() == count;
}

/// Tiles the points of six rows from `row`, and of `length` columns.
void add_strip(Packing& packing, int row, int length, bool transposed) {
  for (int col = 0; col < length;) {
    const bool flat = (length - col) % 2 == 1;
    for (int down = 0; down < kStrip; down += flat ? 2 : 3) {
      const Form form = flat != transposed ? Form::kFlat : Form::kUpright;
      packing.push_back(transposed ? Placement{col, row + down, form}
                                   : Placement{row + down, col, form});
    }
    col += flat ? 3 : 2;
  }
}

}  // namespace

Packing best_diamond_packing(int n) {
  const Theorem& theorem = Theorem::of(n);
  for (const Pump& pump : theorem.pumps) {
    if (n >= pump.n && (n - pump.n) % Pump::kPeriod == 0)
      return pump.grown((n - pump.n) / Pump::kPeriod);
  }
  return theorem.packings.at(n);
}

// Strips leave a corner of at most 7×7 points, where trying all packings is instant.
Packing rectangle_packing(int rows, int cols) {
  Packing strips;
  if (rows == 0 || cols == 0) return strips;
  for (; rows > kStrip; rows -= kStrip) add_strip(strips, rows + 1 - kStrip, cols + 1, false);
  for (; cols > kStrip; cols -= kStrip) add_strip(strips, cols + 1 - kStrip, rows + 1, true);
  const std::vector<Placement> corner = Board::rectangle(rows, cols).dominoes();
  Packing packing;
  if (!extend(corner, area_bound(corner), packing))
    throw std::logic_error("a corner misses its area bound");
  packing.insert(packing.end(), strips.begin(), strips.end());
  return packing;
}

Advice advice_for(std::span<const Placement> part) {
  if (part.empty() || !part.front().form.is_brick()) return {};
  const std::array<Place, 2> box = box_of(part);
  const int rows = box[1].row - box[0].row;
  const int cols = box[1].col - box[0].col;
  const auto in_place = [&](Packing packing) {
    for (Placement& domino : packing) domino = domino.moved(box[0].row, box[0].col);
    return packing;
  };
  if (std::ssize(part) == 2 * rows * cols - rows - cols)
    return {in_place(rectangle_packing(rows, cols)), (rows + 1) * (cols + 1) / 6};
  if (rows == cols && rows >= kFirstOfFormula &&
      std::ranges::equal(part, in_place(Board::diamond(rows).dominoes())))
    return {in_place(best_diamond_packing(rows)), formula(rows)};
  return {};
}

}  // namespace dominomax
